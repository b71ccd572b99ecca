/*
purpose: The series in which each scenario has layers.
grain: scenario, series
was: plan.layered_series
scenarios: apart
columns:
    scenario
    series
*/
select distinct
    scenario,
    series
from {{ ref('layers.layered_hourly') }}
