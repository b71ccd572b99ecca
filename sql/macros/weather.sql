{% macro to_fahrenheit(celsius) -%}
    (({{ celsius }}) * 1.8 + 32)
{%- endmacro %}

{% macro to_celsius(fahrenheit) -%}
    ((({{ fahrenheit }}) - 32) / 1.8)
{%- endmacro %}

{# A reading that was in the wrong one of the two units, put right. #}
{% macro unflipped(reading, is_fahrenheit) -%}
    if({{ is_fahrenheit }}, {{ to_celsius(reading) }}, {{ to_fahrenheit(reading) }})
{%- endmacro %}

{# The daily mean in Celsius near which load is least: colder days are for heating, and warmer ones for cooling. #}
{% macro mild_c() -%}
    15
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
    (sum(try_cast(({{ value }}) * 1099511627776::double as bigint)) {{ over }} / 1099511627776::double)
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

{# The series' hours that have a temperature, with their place in the year on the standard clock. #}
{% macro standard_weather_hours() -%}
    (
        select *
        from {{ ref('weather.series_hourly') }} as hours
        inner join {{ ref('stage.standard_hours') }} using (hour_start_utc)
        where hours.temp_c is not null
    )
{%- endmacro %}

{# Each month's periods: itself, its season and the year. #}
{% macro month_periods() -%}
    (
        select *, count(*) over (partition by period) as period_months
        from (
            select
                month,
                unnest([printf('%02d', month), season, 'annual']) as period,
                unnest([0, year_offset, 0]) as year_offset
            from {{ ref('core.seasons') }}
        )
    )
{%- endmacro %}

{% macro is_design_year() -%}
    {% set typed = setting('climate.design_years') %}
    {{ 'year between ' ~ typed[0] ~ ' and ' ~ typed[1] if typed else 'true' }}
{%- endmacro %}
