/*
purpose: An hour of load history as it was fitted. Gross load = measured load + the output of behind-the-meter solar.
grain: series, hour_start_utc
kind: view
published_as: mart.gross_history
columns:
    series
    hour_start_utc
    hour_start_local
    load_mw: The measured load.
    solar_mw double: The modelled output of the solar behind the meters.
    gross_mw double: Their sum.
*/
select
    *,
    load_mw + solar_mw as gross_mw
from {{ ref('climate.past_solar') }}
inner join {{ ref('core.load_hourly') }} using (series, hour_start_utc)
