/*
purpose: What all of a series' installed solar made. The fits add it back to the measured load.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    solar_mw double: Its output.
*/
select
    series,
    hour_start_utc,
    {{ exact_sum('solar_mw') }} as solar_mw
from {{ ref('stage.past_solar_layers') }}
group by all
