/*
purpose: The percentiles of each series' peak, energy, minimum and steepest rise. Each measure is ranked by itself.
grain: scenario, series, year, period, percentile
joins: as_written
scenarios: apart
columns:
    scenario
    series
    year
    period varchar: 01 to 12, a season's name, or annual.
    percentile integer: The chance, in percent, of a lower value.
    peak_mw
    energy_mwh
    minimum_mw
    ramp_mw
    draw_percentile
    weather_years integer: The weather years that it rests on.
*/
{% set measures = ['peak_mw', 'energy_mwh', 'minimum_mw', 'ramp_mw'] %}
with draws as (
    select * from {{ ref('risk.period_draws') }}
    where not is_group
),

percentiles as (
    {{ draw_percentiles('draws', 'scenario, series, year, period', measures) }}
)

select * from percentiles
