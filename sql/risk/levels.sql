/*
purpose: Each scenario's gross load against the trend. The draws run every scenario and series that is listed here.
grain: scenario, series, year, month
columns:
    scenario
    series
    year
    month
    scale double: What multiplies the trend.
*/
select
    'base' as scenario,
    series,
    year,
    month,
    scale
from {{ ref('risk.base_levels') }}
cross join range(1, 13) as months (month)
