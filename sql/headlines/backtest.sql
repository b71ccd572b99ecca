/*
purpose: Mean errors over the series and test years, in percent
*/
select
    method,
    count(*) as cases,
    round(avg(hourly_mape_pct), 2) as hourly_mape,
    round(avg(monthly_peak_error_pct), 2) as monthly_peak_error,
    round(avg(annual_peak_error_pct), 2) as annual_peak_error,
    round(avg(energy_bias_pct), 2) as energy_bias
from {{ ref('mart.backtest_scores') }}
group by method
order by hourly_mape, method
