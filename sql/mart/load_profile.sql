/*
purpose: Every hour of history and forecast as a share of its own year's peak, to compare systems and years.
grain: scenario, method, series, hour_start_utc
kind: view
columns:
    scenario: The scenario; `history` for measured load.
    method: The forecasting method; `history` for measured load.
    series
    year
    hour_start_utc
    hour_start_local
    share_of_peak double: Load over the year's peak.
*/
select
    hours.scenario,
    hours.method,
    hours.series,
    years.year,
    hours.hour_start_utc,
    hours.hour_start_local,
    hours.load_mw / nullif(years.peak_mw, 0) as share_of_peak
from {{ ref('mart.hourly_forecast') }} as hours
inner join {{ ref('mart.annual_forecast') }} as years
    on
        hours.scenario = years.scenario
        and hours.method = years.method
        and hours.series = years.series
        and year(hours.hour_start_local) = years.year
union all
select
    'history' as scenario,
    'history' as method,
    loads.series,
    years.year,
    loads.hour_start_utc,
    calendar.hour_start_local,
    loads.load_mw / nullif(years.peak_mw, 0) as share_of_peak
from {{ ref('core.load_hourly') }} as loads
inner join {{ ref('core.calendar_hour') }} as calendar on loads.hour_start_utc = calendar.hour_start_utc
inner join {{ ref('mart.annual_history') }} as years on loads.series = years.series and calendar.year = years.year
