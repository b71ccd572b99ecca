/*
purpose: Each month of the draws on the trend, which the scenarios' levels are fitted to.
grain: series, year, month_number
was: risk.trend_months
columns:
    series
    year
    month_number
    mean_mw double: The median of the draws' mean loads.
    peaks_mw double[]: Their peaks, in the order of the draws.
*/
select
    series,
    year,
    month_number,
    median(energy_mwh::double / hours) as mean_mw,
    list(peak_mw order by draw) as peaks_mw
from {{ simulated('totals') }}
group by all
