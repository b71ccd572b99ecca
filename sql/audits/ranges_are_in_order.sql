/*
purpose: No percentile of a range of peak or energy lies below a lower one.
remedy: Check any model of your own that replaces one in the schema `risk`.
scenarios: apart
*/
select
    format(
        'Percentile {} of {} in {}, {}, under uncertainty = ''{}'', is below the one before.',
        percentile, series, year, period, uncertainty
    ) as message
from {{ ref('mart.forecast_range') }}
window rising as (partition by scenario, series, year, period, uncertainty order by percentile)
qualify peak_mw < lag(peak_mw) over rising or energy_mwh < lag(energy_mwh) over rising
