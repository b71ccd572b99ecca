/*
purpose: Each draw's peak of a group's summed hours, beside the sum of its members' own peaks in that draw.
grain: scenario, group_name, year, period, draw
kind: view
scenarios: apart
columns:
    scenario
    group_name
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: 01 to 12, a season's name, or annual.
    draw integer: The draw, as in mart.peak_draws.
    weather_year
    shift_days
    coincident_peak_mw double: The highest hour of the sum.
    non_coincident_peak_mw double: The sum of the members' own peaks.
    diversity_factor double: Non-coincident over coincident peak.
    peak_hour_utc
    peak_hour_local
    weather_day date: The past day whose weather the peak hour has.
    minimum_mw
    ramp_mw
    energy_mwh
    members_mw map(varchar, float): Each member's load in the peak hour.
    layers_mw map(varchar, float): What each layer adds in the peak hour.
*/
with months as not materialized (
    select * from {{ ref('risk.draw_months') }}
    where is_group
),

draws as (
    {{ periods_by_draw('months', ref('simulate.periods'), ref('simulate.draws')) }}
),

own_peaks as (
    select
        scenario,
        group_name as series,
        year,
        period,
        draw,
        {{ exact_sum('peak_mw') }} as non_coincident_peak_mw
    from {{ ref('risk.period_draws') }}
    inner join {{ ref('raw.groups') }} using (series)
    where not is_group
    group by all
)

select
    *,
    series as group_name,
    peak_mw as coincident_peak_mw,
    non_coincident_peak_mw / nullif(peak_mw, 0) as diversity_factor
from draws
inner join own_peaks using (scenario, series, year, period, draw)
