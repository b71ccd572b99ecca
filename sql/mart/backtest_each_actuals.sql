/*
purpose: The record that past forecasts are drawn over, from ten years before the first of them.
    `peakhouse backtest{ --ahead N|}` writes it.
grain: series, measure, period, year
for_each: ahead, history
columns:
    series: The series, or the group.
    measure varchar: energy or peak.
    period varchar: A season's name, or annual.
    year: The year in which the period starts.
    actual double: MWh of energy, or MW of peak.
*/
with forecasts as (
    select
        series,
        measure,
        period,
        min(test_year) as first_year
    from {{ ref('backtest.{each}_forecasts') }}
    group by series, measure, period
)

select * from {{ ref('backtest.outcomes') }}
inner join forecasts using (series, measure, period)
where year >= first_year - 10
