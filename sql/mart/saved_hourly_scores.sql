/*
purpose: Each saved forecast's error in the measured hours that came after its history. It was made for normal
    weather, so much of this error is the weather's.
grain: saved_name, scenario, method, series, year
columns:
    saved_name
    scenario
    method
    series
    year
    hours: The hours scored: those that fits would use, with a load above 0.
    hourly_mape_pct double: The mean absolute error of the hours.
    bias_pct double: The error of their sum: above 0 if the forecast was too high.
*/
select
    saved.saved_name,
    saved.scenario,
    saved.method,
    series,
    year(loads.hour_start_local) as year,
    count(*) as hours,
    100 * {{ exact_mean('abs(saved.load_mw / loads.load_mw - 1)') }} as hourly_mape_pct,
    100 * ({{ exact_sum('saved.load_mw') }} / {{ exact_sum('loads.load_mw') }} - 1) as bias_pct
from {{ ref('archive.saved_hours') }} as saved
inner join {{ ref('core.load_hourly') }} as loads using (series, hour_start_utc)
where loads.is_fitted and loads.load_mw > 0 and coalesce(loads.hour_start_local >= saved.history_until_local, true)
group by all
