/*
purpose: The scenarios and series that have draws. All of them follow the plan.
grain: scenario, series
kind: view
columns:
    scenario
    series
*/
select distinct
    scenario,
    series
from {{ ref('risk.plan_levels') }}
