/*
purpose: No percentile of peak, energy or minimum lies below a lower one.
remedy: Check any model of your own that replaces one in the schema `risk`.
*/
select format('Percentile {} of {} in {}, {} is below the one before.', percentile, series, year, period) as message
from {{ ref('risk.percentiles') }}
window rising as (partition by scenario, series, year, period order by percentile)
qualify
    peak_mw < lag(peak_mw) over rising
    or energy_mwh < lag(energy_mwh) over rising
    or minimum_mw < lag(minimum_mw) over rising
