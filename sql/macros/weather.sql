{% macro to_fahrenheit(celsius) -%}
    (({{ celsius }}) * 1.8 + 32)
{%- endmacro %}

{# Degrees below or above a base, in the unit of both. A missing temperature gives null, not a mild day. #}
{% macro heating_degrees(temperature, base) -%}
    (case when ({{ temperature }}) >= ({{ base }}) then 0 else ({{ base }}) - ({{ temperature }}) end)
{%- endmacro %}

{% macro cooling_degrees(temperature, base) -%}
    {{ heating_degrees(base, temperature) }}
{%- endmacro %}

{#
    The degree days of a period of some days, as an aggregate over its rows of weather.series_daily. Up to a tenth of
    the days may be missing, and count as the mean of the others. With more missing, it is null.
#}
{% macro degree_day_total(degrees, days) -%}
    (case when count({{ degrees }}) >= 0.9 * ({{ days }}) then {{ weather_mean(degrees) }} * ({{ days }}) end)
{%- endmacro %}

{# As exact_sum and exact_mean, but several times faster, for values under 1e6 that need only 12 decimals. #}
{% macro weather_sum(value, over='') -%}
    (sum((({{ value }}) * 1099511627776::double)::bigint) {{ over }} / 1099511627776::double)
{%- endmacro %}

{% macro weather_mean(value, over='') -%}
    ({{ weather_sum(value, over) }} / count({{ value }}) {{ over }})
{%- endmacro %}

{# For `qualify`: whether a row's year is one of the normals', among the rows of its partition. #}
{% macro is_normal_year(partition) -%}
    {% set typed = setting('climate.normal_years') %}
    (
        row_number() over (partition by {{ partition }} order by year desc) <= {{ 1000 if typed else 30 }}
        {% if typed %} and year between {{ typed[0] }} and {{ typed[1] }} {% endif %}
    )
{%- endmacro %}

{# The days of a month in a common year. #}
{% macro common_days(month) -%}
    day(last_day(make_date(2001, ({{ month }})::integer, 1)))
{%- endmacro %}

{#
    The weighted mean of some columns over the stations of each series that has several.

    Where a station is missing, each of the others is first moved by its usual difference from the full mean, taken in
    the same `cell` (such as month and hour) at the times when the most stations report. So the loss of a cold station
    does not warm the series.
#}
{% macro blended_stations(readings, time, columns, cell) -%}
    with members as (
        select * from {{ ref('weather.series_stations') }}
        qualify count(*) over (partition by series) > 1
    ),

    readings as not materialized (
        select members.series, members.weight, readings.*, {{ cell }} as cell
        from {{ readings }} as readings
        inner join members using (station)
    ),

    plain as materialized (
        select
            series,
            {{ time }},
            {% for column in columns %}
                count({{ column }}) as {{ column }}_count,
                {{ weather_sum('case when ' ~ column ~ ' is not null then weight end') }} as {{ column }}_weight,
                {{ weather_sum('weight * ' ~ column) }} / {{ column }}_weight as {{ column }}_plain,
            {% endfor %}
        from readings
        group by series, {{ time }}
    ),

    fullest as (
        select
            series,
            {% for column in columns %} max({{ column }}_count) as {{ column }}_most, {% endfor %}
        from plain
        group by series
    ),

    gaps as materialized (
        select *
        from plain
        inner join fullest using (series)
        where false {% for column in columns %} or {{ column }}_count between 1 and {{ column }}_most - 1 {% endfor %}
    ),

    differences as (
        select
            series,
            station,
            cell,
            {% for column in columns %}
                {{ weather_mean(
                    'case when ' ~ column ~ '_count = ' ~ column ~ '_most then ' ~ column ~ ' - ' ~ column ~ '_plain end'
                ) }} as {{ column }}_difference,
            {% endfor %}
        from readings
        inner join (from plain where series in (select series from gaps)) as plain using (series, {{ time }})
        inner join fullest using (series)
        group by series, station, cell
    ),

    offsets as (
        select
            series,
            station,
            cell,
            {% for column in columns %}
                coalesce(
                    {{ column }}_difference,
                    {{ weather_mean(column ~ '_difference', 'over (partition by series, station)') }},
                    0
                ) as {{ column }}_offset,
            {% endfor %}
        from differences
    ),

    corrections as (
        select
            series,
            {{ time }},
            {% for column in columns %}
                {{ weather_sum(
                    'case when ' ~ column ~ ' is not null and ' ~ column ~ '_count < ' ~ column ~ '_most then weight * '
                    ~ column ~ '_offset end'
                ) }} as {{ column }}_excess,
            {% endfor %}
        from readings
        inner join gaps using (series, {{ time }})
        inner join offsets using (series, station, cell)
        group by series, {{ time }}
    )

    select
        series,
        {{ time }},
        round(100 * coalesce({{ columns[0] }}_weight, 0), 6) as reporting_pct,
        {% for column in columns %}
            {{ column }}_plain - coalesce({{ column }}_excess / {{ column }}_weight, 0) as {{ column }},
        {% endfor %}
    from plain
    left join corrections using (series, {{ time }})
{%- endmacro %}

{# The series that have one station, and so take its readings as they are. #}
{% macro lone_stations() -%}
    (
        select series, min(station) as station
        from {{ ref('weather.series_stations') }}
        group by series
        having count(*) = 1
    )
{%- endmacro %}
