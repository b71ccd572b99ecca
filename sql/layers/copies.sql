/*
purpose: Always empty, since no summary repeats another forecast's rows. A project's own models may still read it.
grain: scenario, series
kind: view
was: plan.copies
columns:
    scenario
    series
    from_scenario varchar: The scenario that it repeats.
    from_method varchar: The method that it repeats.
*/
select
    scenario,
    series,
    null as from_scenario,
    null as from_method
from {{ ref('plan.cases') }}
where false
