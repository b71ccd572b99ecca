/*
purpose: What installed solar hid from the meters in each month of the history's last year. Sales, design peaks and
    class peaks come from the meters, so it is added to them before they become targets for gross load.
grain: series, month
columns:
    series
    month
    solar_mw double: Its mean output.
    gross_peak_mw double: The peak with it added back.
    peak_mw: The measured peak.
*/
select
    series,
    month(hour_start_local) as month,
    {{ exact_mean('solar_mw') }} as solar_mw,
    max(gross_mw) as gross_peak_mw,
    max(load_mw) as peak_mw
from {{ ref('climate.gross_history') }}
inner join {{ ref('core.layer_series') }} using (series)
where hour_start_local::date > last_day - interval 1 year
group by all
