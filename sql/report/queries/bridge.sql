/*
purpose: The walk from gross to net load in the hour of the last forecast year's net peak, where there are layers.
*/
select
    series,
    scenario,
    step,
    component,
    layer_kind,
    load_mw,
    running_mw,
    year,
    peak_hour_local,
    gross_peak_mw
from {{ ref('mart.peak_bridge') }}
where period = 'annual'
qualify
    count(layer_kind) over (partition by series, scenario) > 0
    and year = max(year) over () and is_group = min(is_group) over (partition by series)
order by all
