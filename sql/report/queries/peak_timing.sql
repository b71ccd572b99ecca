/*
purpose: The chance that the last forecast year's peak falls in each month and hour.
*/
select
    series,
    scenario,
    year,
    month,
    hour_of_day,
    chance_pct
from {{ ref('mart.peak_timing') }}
qualify year = max(year) over () and is_group = min(is_group) over (partition by series)
order by all
