/*
purpose: The sum of the end uses in every hour of the forecast years: a shape for a load series.
grain: hour_start_utc
kind: view
columns:
    hour_start_utc
    hour_start_local
    year
    load_mw
*/
select
    hour_start_utc,
    hour_start_local,
    year,
    {{ exact_sum('load_kw') }} / 1000 as load_mw
from {{ ref('enduse.end_use_hourly') }}
group by hour_start_utc, hour_start_local, year
