/*
purpose: The chance that the calendar year's peak falls in each season.
grain: scenario, is_group, series, year, season
columns:
    scenario
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year
    season
    chance_pct
*/
select
    timing.scenario,
    timing.is_group,
    timing.series,
    timing.year,
    seasons.season,
    round({{ exact_sum('if(timing.month = seasons.month, timing.chance_pct, 0)') }}, 10) as chance_pct
from {{ ref('mart.peak_timing') }} as timing
cross join {{ ref('core.seasons') }} as seasons
group by all
