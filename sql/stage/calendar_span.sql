/*
purpose: The whole years that the calendar covers: history, weather, forecast and typed peaks. One row.
columns:
    first_year integer: The first year.
    last_year integer: The last year.
    first_day date: A week before the first year begins.
    last_day date: A week after the last year ends.
    grid_minute integer: The minute of every hour_start_utc.
*/
with forecast_years as (
    select year from {{ ref('core.forecast_years') }}
),

ends as (
    {% for table in ('core.load_hourly', 'core.weather_hourly') if has(table) %}
        select
            {{ loop.index }} as priority,
            unnest([min(hour_start_utc), max(hour_start_utc)]) as hour_start_utc
        from {{ ref(table) }}
        union all
    {% endfor %}
    select
        3 as priority,
        timezone('UTC', timezone({{ setting('timezone') }}, make_date(min(year), 1, 1)::timestamp)) as hour_start_utc
    from forecast_years
),

years as (
    select year(timezone({{ setting('timezone') }}, timezone('UTC', hour_start_utc))) as year from ends
    union all
    select year from forecast_years
    {% if has('raw.peaks') %}
        union all
        select year from {{ ref('raw.peaks') }}
    {% endif %}
)

select
    min(year) as first_year,
    max(year) as last_year,
    make_date(first_year, 1, 1) - 7 as first_day,
    make_date(last_year, 12, 31) + 7 as last_day,
    (select arg_min(minute(ends.hour_start_utc), ends.priority) from ends) as grid_minute
from years
