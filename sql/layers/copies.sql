/*
purpose: For each scenario and series, the forecast whose hours the plan repeats. Summaries copy its rows, and don't
    read those hours again. A series with layers, or with a calibration of its own, has no row.
grain: scenario, series
was: plan.copies
columns:
    scenario
    series
    from_scenario varchar: The scenario that it repeats.
    from_method varchar: The method that it repeats.
*/
{{ need(not fold(), 'a build') }}
select
    scenario,
    series,
    if(is_calibrated, arg_min(scenario, (scenario <> 'base', scenario)) over alike, 'base') as from_scenario,
    if(is_calibrated, 'plan', shape) as from_method
from {{ unlayered(ref('plan.cases')) }}
window alike as (partition by series, calibrated_as)
qualify not is_calibrated or scenario <> from_scenario
