/*
purpose: Percentiles of the peak and of energy over all that is drawn, for series and groups: weather, the model's
    error, growth uncertainty and uncertain layers.
grain: scenario, series, year, period, percentile
joins: as_written
scenarios: apart
columns:
    scenario
    series: The series, or the group.
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: A season's name, or annual.
    percentile integer: The chance, in percent, of a lower value.
    peak_mw
    energy_mwh
*/
with draws as (
    select * from {{ ref('risk.period_draws') }}
    where try_cast(period as integer) is null
),

percentiles as (
    {{ draw_percentiles('draws', 'scenario, series, year, period', ['peak_mw', 'energy_mwh'], also=[10, 50, 90]) }}
)

select * from percentiles
