{# Parts of the queries in sql/report/queries, which run on a finished warehouse. #}

{# The last build. One of a selection that changed nothing, as `peakhouse check` may be, does not count. #}
{% macro report_last_build() -%}
    select * from {{ ref('meta.builds') }}
    where len(selectors) = 0 or build_id in (select models.build_id from {{ ref('meta.models') }} as models)
    order by build_id desc
    limit 1
{%- endmacro %}

{# Each group's members, and how many there are. A group that is named like a series gives way to it. #}
{% macro report_members() -%}
    (
        select group_name, series, count(*) over (partition by group_name) as group_size
        from {{ ref('raw.groups') }}
        where group_name not in (select series from {{ ref('core.load_hourly') }})
    )
{%- endmacro %}

{# The hours of each group: its members' sum, where all of them have a load. #}
{% macro report_group_hours(hours, keys='') -%}
    select members.group_name as series, {{ keys }}hour_start_utc, hour_start_local, sum(load_mw) as load_mw
    from {{ hours }} as hours
    inner join {{ report_members() }} as members on hours.series = members.series
    group by all
    having count(load_mw) = max(members.group_size)
{%- endmacro %}

{% macro report_has_groups() -%}
    {{ 'yes' if has('raw.groups') and has('core.load_hourly') else '' }}
{%- endmacro %}

{# CTEs that end in `past`: the hours of history of every series and group. #}
{% macro report_past() -%}
usable as not materialized (
    select series, hour_start_utc, hour_start_local, load_mw
    from {{ ref('core.load_hourly') }}
    where load_mw is not null and quality is distinct from 'excluded'
),

past as not materialized (
    select * from usable
    {% if report_has_groups() %}
    union all by name
    {{ report_group_hours('usable') }}
    {% endif %}
)
{%- endmacro %}

{# CTEs that end in `last_past`: the hours of each one's last nearly whole year, or else of its fullest. #}
{% macro report_last_past() -%}
{{ report_past() }},

past_years as (
    select series, year(hour_start_local) as year
    from past
    group by series, year
    qualify row_number() over (partition by series order by least(count(*), 8000) desc, year desc) = 1
),

last_past as (
    select past.*, past_years.year
    from past
    inner join past_years on past.series = past_years.series and year(past.hour_start_local) = past_years.year
)
{%- endmacro %}

{# The series and scenarios that have any layer. #}
{% macro report_layered() -%}
    select distinct series, scenario from {{ ref('mart.peak_bridge') }} where layer_kind is not null
{%- endmacro %}

{# Whether a series' decomposition is of its load in mild weather. #}
{% macro report_is_weather_removed(series='series') -%}
    {% if has('shape.weather_factor') -%}
        {{ series }} in (select factors.series from {{ ref('shape.weather_factor') }} as factors)
    {%- else -%}
        false
    {%- endif %}
{%- endmacro %}

{# A method's place in the order in which the report looks for one to show. #}
{% macro report_preference() -%}
    list_position(['plan', 'decomposition', 'weather', 'profile', 'class_factors', 'typed'], method)
{%- endmacro %}

{# CTEs that end in `future`: the leading method's hours in the forecast's `min` or `max` year, or both. #}
{% macro report_future(ends) -%}
leading_method as (
    select method from {{ ref('mart.annual_forecast') }} order by {{ report_preference() }}, method limit 1
),

forecast as not materialized (
    select series, scenario, hour_start_utc, hour_start_local, load_mw
    from {{ ref('mart.hourly_forecast') }}
    where
        method = (select method from leading_method)
        and year(hour_start_local) in (
            {% for end in ends %}
            (select {{ end }}(year) from {{ ref('mart.annual_forecast') }}){{ '' if loop.last else ',' }}
            {% endfor %}
        )
),

future as not materialized (
    select * from forecast
    {% if report_has_groups() %}
    union all by name
    {{ report_group_hours('forecast', 'scenario, ') }}
    {% endif %}
)
{%- endmacro %}

{# A row for each day, with its loads by the hour. The two hours that autumn repeats are averaged. #}
{% macro report_days(hours, keys) -%}
clock_hours as (
    select {{ keys }}, hour_start_local::date as day, hour(hour_start_local) as hour_of_day, avg(load_mw) as load_mw
    from {{ hours }}
    group by all
)

select {{ keys }}, day, map(list(hour_of_day), list(load_mw)) as load_mw
from clock_hours
group by all
order by all
{%- endmacro %}

{# A CTE named `degrees`: the unit that most weather files came in, and the step to it from Celsius. #}
{% macro report_degrees() -%}
degrees as (
    select
        if(2 * count(*) filter (upper(unit) = 'F') > count(*), 'F', 'C') as temp_unit,
        if(temp_unit = 'F', 1.8, 1)::double as factor,
        if(temp_unit = 'F', 32, 0) as shift
    from (
        select null::varchar as unit where false
        {% for table in ('raw.weather_files', 'raw.weather_day_files') if has(table) %}
        union all select unit from {{ ref(table) }}
        {% endfor %}
    )
)
{%- endmacro %}

{# A condition that keeps the first and last years, and every fifth between. #}
{% macro report_some_years() -%}
    (year % 5 = 0 or year in (min(year) over (), max(year) over ()))
{%- endmacro %}
