/*
purpose: Percentiles of each group's coincident and non-coincident peak, energy and minimum. Each is ranked by itself.
grain: scenario, group_name, year, period, percentile
joins: as_written
scenarios: apart
columns:
    scenario
    group_name
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: 01 to 12, a season's name, or annual.
    percentile integer: The chance, in percent, of a lower value.
    coincident_peak_mw double: The highest hour of the members' sum.
    non_coincident_peak_mw double: The sum of the members' own peaks in a draw.
    diversity_factor double: This row's non-coincident peak over its coincident one.
    energy_mwh
    minimum_mw
    ramp_mw
    draw_percentile
    weather_years integer: The weather years that all the members have.
*/
{% set measures = ['coincident_peak_mw', 'non_coincident_peak_mw', 'energy_mwh', 'minimum_mw', 'ramp_mw'] %}
with percentiles as (
    {{ draw_percentiles(ref('mart.group_peak_draws'), 'scenario, group_name, year, period', measures) }}
)

select
    *,
    non_coincident_peak_mw / nullif(coincident_peak_mw, 0) as diversity_factor
from percentiles
