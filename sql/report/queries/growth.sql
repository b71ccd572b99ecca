/*
purpose: Each series' yearly changes, beside the growth that is estimated from them.
*/
select
    evidence.*,
    estimates.measured_pct,
    estimates.growth_pct as estimate_pct,
    estimates.half_life_years
from {{ ref('mart.growth_evidence') }} as evidence
inner join {{ ref('mart.growth') }} as estimates on evidence.series = estimates.series
order by evidence.series, evidence.year
