/*
purpose: The test year's monthly peak distributions, made with no knowledge of that year or its weather.
grain: method, series, test_year, month, percentile
backtest: blind
test_years: backtest.load_years
columns:
    method
    series
    test_year
    month
    percentile integer: The chance, in percent, of a lower peak.
    peak_mw
*/
select
    'weather' as method,
    series,
    year as test_year,
    month,
    percentile,
    peak_mw
from {{ ref('risk.peak_distribution') }}
inner join range(1, 13) as months (month) on period = printf('%02d', months.month)
where scenario = 'base'
