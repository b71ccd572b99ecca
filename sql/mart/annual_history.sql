/*
purpose: Each year of history's extremes, energy and load factor, over the hours that it has.
grain: series, year
columns:
    series
    year
    peak_mw
    peak_hour_utc
    peak_hour_local
    minimum_mw
    minimum_hour_utc
    minimum_hour_local
    energy_mwh
    load_factor
    hours: The hours that have a load.
*/
with hours as not materialized (
    select
        loads.series,
        loads.hour_start_utc,
        loads.load_mw,
        calendar.hour_start_local,
        calendar.year
    from {{ ref('core.load_hourly') }} as loads
    inner join {{ ref('core.calendar_hour') }} as calendar on loads.hour_start_utc = calendar.hour_start_utc
)

select * from ({{ extremes('hours', 'series, year') }})
