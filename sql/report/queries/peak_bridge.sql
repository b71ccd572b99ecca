/*
purpose: The walk from gross to net load in the hour of each year's and season's net peak, where there are layers.
*/
select
    series,
    scenario,
    period,
    step,
    component,
    layer_kind,
    year,
    load_mw,
    peak_hour_local
from {{ ref('mart.peak_bridge') }}
qualify
    count(layer_kind) over (partition by series, scenario) > 0
    and is_group = min(is_group) over (partition by series)
order by series, scenario <> 'base', scenario, period not in ('summer', 'winter'), period, step, year
