/*
purpose: The median peak and energy of the draws on the trend, before any scale or layer. Levels are set against them.
grain: series, year, period
joins: as_written
was: risk.trend_medians
columns:
    series
    year
    period varchar: 01 to 12, a season's name, or annual.
    peak_mw: The median of the draws' peaks.
    energy_mwh: The median of their energies.
*/
select
    series,
    year,
    period,
    median(peak_mw) as peak_mw,
    median(energy_mwh) as energy_mwh
from ({{ period_totals(simulated('totals'), 'series', {'peak_mw': 'max'}) }})
group by all
