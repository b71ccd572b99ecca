/*
purpose: The whole years that the calendar covers: history, weather and forecast. One row.
was: stage.calendar_span
columns:
    first_year integer: The first year.
    last_year integer: The last year.
    first_day date: A week before the first year begins.
    last_day date: A week after the last year ends.
    grid_minute integer: The minute of every hour_start_utc.
    first_hourly_year integer: The first year that needs hours. Earlier years have only daily weather.
*/
{% set hourly = ['core.load_hourly', 'core.weather_hourly'] %}
{% set has_weather = has('core.weather_hourly') or has('stage.weather_day_readings') %}
with ends as (
    {% for table in hourly if has(table) %}
        select
            {{ loop.index }} as priority,
            unnest([min(hour_start_utc), max(hour_start_utc)]) as hour_start_utc
        from {{ ref(table) }}
        union all
    {% endfor %}
    select
        null::integer as priority,
        null::timestamp as hour_start_utc
),

years as (
    select
        year({{ on_wall_clock('hour_start_utc') }}) as year,
        true as needs_hours
    from ends
    {% if has('core.forecast_years') or not has_weather %}
        union all
        select
            year,
            true as needs_hours
        from {{ ref('core.forecast_years') }}
    {% endif %}
    {% if has('stage.weather_day_readings') %}
        union all
        select distinct
            year(day) as year,
            false as needs_hours
        from {{ ref('stage.weather_day_readings') }}
    {% endif %}
),

span as (
    select
        min(year) as first_year,
        max(year) as last_year,
        coalesce(min(year) filter (needs_hours), last_year) as first_hourly_year
    from years
)

select
    *,
    make_date(first_year, 1, 1) - 7 as first_day,
    make_date(last_year, 12, 31) + 7 as last_day,
    coalesce(
        (select arg_min(minute(ends.hour_start_utc), ends.priority) from ends),
        minute({{ local_to_utc('make_date(first_hourly_year, 1, 1)') }})
    ) as grid_minute
from span
