/*
purpose: The hours that are fitted, each with its cell. Where there is a weather model, its effect is divided out.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    load_mw
    week_start
    slot
    hour_of_week
    holiday
    holiday_kind
*/
with weeks as (
    select * from {{ ref('shape.weeks') }}
    where is_kept
),

hours as not materialized (
    select
        loads.series,
        loads.hour_start_utc,
        {% if has('shape.weather_factor') %}
            loads.load_mw / coalesce(factors.weather_factor, 1) as load_mw,
        {% else %}
            loads.load_mw,
        {% endif %}
        calendar.week_start,
        calendar.hour_of_week,
        calendar.holiday,
        calendar.holiday_kind
    from {{ ref('shape.input_load') }} as loads
    inner join {{ ref('shape.calendar') }} as calendar on loads.hour_start_utc = calendar.hour_start_utc
    {% if has('shape.weather_factor') %}
        left join {{ ref('shape.weather_factor') }} as factors
            on loads.series = factors.series and loads.hour_start_utc = factors.hour_start_utc
    {% endif %}
),

last_hours as (
    select * from hours
    where hour_of_week = 167
)

select
    hours.* exclude (week_start),
    weeks.week_start,
    weeks.slot
from hours
inner join weeks on hours.series = weeks.series and hours.week_start = weeks.week_start
union all
-- The first hour of a lone daylight-time week, which wraps round to its end.
select
    hours.* exclude (week_start),
    weeks.week_start,
    weeks.slot
from last_hours as hours
inner join weeks on hours.series = weeks.series and hours.hour_start_utc = weeks.first_hour_utc
where hours.week_start < weeks.week_start
