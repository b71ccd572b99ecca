/*
purpose: Each group's coincident peak in the first and last forecast year
*/
select
    scenario,
    group_name,
    year,
    {{ headline_figure('coincident_peak_mw') }} as peak_mw,
    round(energy_mwh) as energy_mwh,
    round(load_factor, 3) as load_factor
from {{ ref('mart.group_forecast') }}
where method = 'plan'
qualify year = max(year) over () or year = min(year) over () and scenario = 'base'
order by scenario <> 'base', scenario, group_name, year
