{# Parts of the queries of the report and the workbook, which run on a finished warehouse. #}

{# The last build. One of a selection that changed nothing, as `peakhouse check` may be, does not count. #}
{% macro last_build(builds, models) -%}
    select * from {{ builds }}
    where len(selectors) = 0 or build_id in (select models.build_id from {{ models }} as models)
    order by build_id desc
    limit 1
{%- endmacro %}

{#
    Some hours, and those of any `groups`: the members' sum, where all of them have a load. A group that is named like a
    series gives way to it.
#}
{% macro with_group_hours(hours, groups, keys='') -%}
    select series, {{ keys }}hour_start_utc, hour_start_local, load_mw from {{ hours }}
    {% if groups %}
        union all
        select group_name, {{ keys }}hour_start_utc, hour_start_local, sum(load_mw)
        from {{ hours }}
        inner join (select *, count(*) over (partition by group_name) as group_size from {{ groups }}) using (series)
        where group_name not in (select series from {{ hours }})
        group by all
        having count(load_mw) = max(group_size)
    {% endif %}
{%- endmacro %}

{# The usable hours of history, of every series and group. #}
{% macro past_load(load, groups) -%}
    {{ with_group_hours('(from ' ~ load ~ " where load_mw is not null and quality is distinct from 'excluded')", groups) }}
{%- endmacro %}

{# The hours of each series' last nearly whole year, or else of its fullest. #}
{% macro last_past_year(hours) -%}
    select hours.*, years.year
    from {{ hours }} as hours
    inner join (
        select series, year(hour_start_local) as year
        from {{ hours }}
        group by series, year
        qualify row_number() over (partition by series order by least(count(*), 8000) desc, year desc) = 1
    ) as years on hours.series = years.series and year(hours.hour_start_local) = years.year
{%- endmacro %}

{# A method's place in the order in which the report looks for one to show. #}
{% macro report_preference() -%}
    list_position(['plan', 'decomposition', 'weather', 'profile', 'past_figures', 'class_factors', 'typed'], method)
{%- endmacro %}

{# The leading method's hours in the forecast's `min` or `max` year, or both, of every series and group. #}
{% macro future_load(hours, years, groups, ends) -%}
    with forecast as not materialized (
        select * from {{ hours }}
        where
            method = (select method from {{ years }} order by {{ report_preference() }}, method limit 1)
            and year(hour_start_local) in (
                {% for end in ends %}(select {{ end }}(year) from {{ years }}){{ '' if loop.last else ', ' }}{% endfor %}
            )
    )

    {{ with_group_hours('forecast', groups, 'scenario, ') }}
{%- endmacro %}

{# A row for each day, with its loads by the hour. The two hours that autumn repeats are averaged. #}
{% macro hours_by_day(hours, keys) -%}
    select {{ keys }}, day, map(list(hour_of_day order by hour_of_day), list(load_mw order by hour_of_day)) as load_mw
    from (
        select {{ keys }}, hour_start_local::date as day, hour(hour_start_local) as hour_of_day, avg(load_mw) as load_mw
        from {{ hours }}
        group by all
    )
    group by all
{%- endmacro %}

{# The unit that most weather files came in, and the step to it from Celsius. A table that is absent is false. #}
{% macro shown_degrees(tables) -%}
    select
        if(2 * count(*) filter (upper(unit) = 'F') > count(*), 'F', 'C') as temp_unit,
        if(temp_unit = 'F', 1.8, 1)::double as factor,
        if(temp_unit = 'F', 32, 0) as shift
    from (
        select null::varchar as unit where false
        {% for table in tables if table %}union all select unit from {{ table }} {% endfor %}
    )
{%- endmacro %}

{# Whether a series has `factors`, which take the weather out of its decomposition. #}
{% macro is_weather_removed(factors, series='series') -%}
    {{ series ~ ' in (select factors.series from ' ~ factors ~ ' as factors)' if factors else 'false' }}
{%- endmacro %}

{# The seasons that count as whole: those with 90% of their `hours`, which no season that lacks a month has. #}
{% macro whole_seasons(rows, seasons) -%}
    select * exclude (season_hours) from {{ rows }}
    inner join (select season, 730 * count(*) as season_hours from {{ seasons }} group by season) using (season)
    where hours > season_hours - least(0.1 * season_hours, 600)
{%- endmacro %}

{#
    Some rows with an `area` and a `sales_case`, once for each series and scenario that takes them. An area that no
    series takes stands as a series itself. Without `picks`, the project has no hourly plan, and each case stands as a
    scenario. A scenario whose case an area lacks takes its base case.
#}
{% macro by_series_and_scenario(rows, picks, scenarios) -%}
    with cases as (
        {% if picks %}
            select scenario, sales_case from {{ scenarios }}
        {% else %}
            select distinct sales_case as scenario, sales_case from {{ rows }}
        {% endif %}
    ),

    picked as (
        {% if picks %}
            select scenario, series, area from {{ picks }} semi join {{ rows }} using (area)
        {% else %}
            select scenario, '' as series, '' as area from cases where false
        {% endif %}
    ),

    takers as (
        select * from picked
        union all
        select scenario, area, area
        from (select distinct area from {{ rows }})
        cross join cases
        anti join picked using (scenario, area)
        where (scenario, area) not in (select (scenario, series) from picked)
    )

    select takers.series, takers.scenario, taken.*
    from takers
    inner join cases using (scenario)
    inner join {{ rows }} as taken on takers.area = taken.area and taken.sales_case in (cases.sales_case, 'base')
    qualify rank() over (
        partition by takers.series, takers.scenario, taken.fuel order by taken.sales_case = cases.sales_case desc
    ) = 1
{%- endmacro %}

{# A condition that keeps the first and last years, and every fifth between. #}
{% macro report_some_years() -%}
    (year % 5 = 0 or year in (min(year) over (), max(year) over ()))
{%- endmacro %}
