/*
purpose: Each past forecast of energy or a peak{| from [[history]], a year ahead}, beside what happened.
    `peakhouse backtest{ --ahead N|}` writes it.
grain: series, measure, period, as_of, year
for_each: ahead, history
columns:
    series: The series, or the group.
    measure varchar: energy or peak.
    period varchar: A season's name, or annual.
    as_of date: The last day that the forecast knew.
    year: The year in which the period starts.
    years_ahead integer: The years since that day, from 1.
    unit varchar: MWh or MW.
    actual double: What happened, in the weather that came; null if that is not known.
    forecast double: Percentile 50 of mart.forecast_range, with all uncertainty.
    p10 double: Its percentile 10.
    p90 double: Its percentile 90.
    no_growth double: The last year's energy, or the mean of the last three peaks.
    trend double: A straight line through the logarithms of the last ten years.
    error_pct double: 100 x (forecast / actual - 1), so a plus is too high.
*/
select
    *,
    make_date(test_year - 1, 12, 31) as as_of,
    year - test_year + 1 as years_ahead,
    if(measure = 'energy', 'MWh', 'MW') as unit,
    100 * (forecast / actual - 1) as error_pct
from {{ ref('backtest.{each}_forecasts') }}
left join {{ ref('backtest.outcomes') }} using (series, measure, period, year)
