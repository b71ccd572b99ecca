/*
purpose: The hours that the decomposition may use.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    load_mw
*/
select
    series,
    hour_start_utc,
    load_mw
from {{ ref('core.load_hourly') }}
where load_mw is not null
