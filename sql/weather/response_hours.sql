/*
purpose: Each hour of load beside its series' weather.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    hour_start_local
    load_mw: The load with installed solar added back, if fits may use it.
    temp_c
    dew_point_c
*/
{% set solar = ref('climate.past_solar') if has('climate.past_solar') else none %}
select
    loads.series,
    loads.hour_start_utc,
    loads.hour_start_local,
    readings.temp_c,
    readings.dew_point_c,
    case when coalesce(loads.is_fitted, true) and loads.load_mw > 0 then loads.load_mw end as load_mw
from {{ gross_of_solar(ref('core.load_hourly'), solar) }} as loads
left join {{ ref('climate.series_hourly') }} as readings
    on loads.series = readings.series and loads.hour_start_utc = readings.hour_start_utc
