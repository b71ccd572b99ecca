/*
purpose: What each member adds to its group's peak, as means over the draws.
grain: scenario, group_name, year, period, series
kind: view
scenarios: apart
columns:
    scenario
    group_name
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: 01 to 12, a season's name, or annual.
    series
    at_group_peak_mw double: The member's load in the group's peak hour.
    own_peak_mw double: Its own peak.
    share_pct double: Its share of the group's peak.
    coincidence_factor double: Its load at the group's peak over its own peak.
*/
with months as not materialized (
    select * from {{ ref('risk.draw_months') }}
    where is_group
),

draws as (
    {{ periods_by_draw('months', ref('simulate.periods'), ref('simulate.draws')) }}
),

summed as (
    select * rename (series as group_name) from draws
),

means as (
    select
        scenario,
        group_name,
        year,
        period,
        own.series,
        {{ exact_mean('summed.members_mw[own.series]::double') }} as at_group_peak_mw,
        {{ exact_mean('own.peak_mw') }} as own_peak_mw
    from {{ ref('risk.period_draws') }} as own
    inner join {{ ref('raw.groups') }} using (series)
    inner join summed using (scenario, group_name, year, period, draw)
    where not own.is_group
    group by all
),

totals as (
    select
        *,
        {{ exact_sum('at_group_peak_mw', 'over (partition by scenario, group_name, year, period)') }} as group_peak_mw
    from means
)

select
    *,
    100 * at_group_peak_mw / nullif(group_peak_mw, 0) as share_pct,
    at_group_peak_mw / nullif(own_peak_mw, 0) as coincidence_factor
from totals
