/*
purpose: The hours that the decomposition may use. Interpolated hours are among them, and under `classic` filled ones,
    so that a short gap does not cost a whole week. Installed solar is added back.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    load_mw
*/
{% set solar = ref('climate.past_solar') if has('climate.past_solar') else none %}
select
    series,
    hour_start_utc,
    load_mw
from {{ gross_of_solar(ref('core.load_hourly'), solar) }}
where
    load_mw is not null
    and (
        is_fitted is not false
        or (load_mw > 0 and (quality = 'interpolated' or (quality = 'filled' and {{ is_classic() }})))
    )
