/*
purpose: Each scenario's calibrated load, before layers.
grain: scenario, series, hour_start_utc
kind: view
columns:
    scenario
    series
    hour_start_utc
    hour_start_local
    load_mw
*/
select
    scenarios.scenario,
    hours.*
from {{ ref('shape.forecast') }} as hours
cross join {{ ref('plan.scenarios') }} as scenarios
