/*
purpose: Each method's prediction of each test hour, from earlier load and the true weather. `peakhouse backtest`
    writes it.
grain: method, series, test_year, hour_start_utc
columns:
    method: The forecasting method, or `vanilla` for Hong's benchmark regression.
    series
    test_year
    hour_start_utc
    hour_start_local
    actual_mw: The measured load; null for an hour that scores leave out, such as an outage.
    predicted_mw
*/
with predictions as (
    {{ union_of('backtest.*_hourly', 'method, series, test_year, hour_start_utc, predicted_mw') }}
)

select
    predictions.*,
    loads.hour_start_local,
    if(coalesce(loads.is_fitted, true), loads.load_mw, null) as actual_mw
from predictions
inner join {{ ref('core.load_hourly') }} as loads using (series, hour_start_utc)
