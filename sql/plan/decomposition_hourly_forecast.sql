/*
purpose: The hourly forecast of the method `decomposition`, with its bands.
grain: scenario, method, series, hour_start_utc
kind: view
was: shape.hourly_forecast
columns:
    scenario
    method
    series
    hour_start_utc
    hour_start_local
    load_mw
    lower_mw
    upper_mw
*/
select
    'base' as scenario,
    'decomposition' as method,
    series,
    hour_start_utc,
    hour_start_local,
    load_mw,
    load_mw * {{ setting('shape.band_sigmas') }} * relative_sd as band_mw,
    case when band_mw > load_mw then 0 else load_mw - band_mw end as lower_mw,
    load_mw + band_mw as upper_mw
from {{ ref('plan.decomposition_hours') }}
