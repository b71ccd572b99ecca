/*
purpose: The monthly peaks from ratios to the season's.
*/
select
    scenario,
    'monthly_ratios' as method,
    series,
    year,
    lpad(month::varchar, 2, '0') as period,
    peak_mw as value,
    [make_date(year, month, 1)] as months
from {{ ref('mart.monthly_peak_forecast') }}
