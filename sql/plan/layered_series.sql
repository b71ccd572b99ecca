/*
purpose: The series in which each scenario has layers.
grain: scenario, series
columns:
    scenario
    series
*/
select distinct
    scenario,
    series
from {{ ref('plan.layered_hourly') }}
