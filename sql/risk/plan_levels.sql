/*
purpose: The level that the plan sets for each scenario's draws in each month. Replace it to level them otherwise.
grain: scenario, series, year, month
kind: view
scenarios: apart
columns:
    scenario
    series
    year
    month
    scale double: What multiplies the simulated load.
    offset_mw double: What is then added, so that peaks can move apart from energy.
*/
select * from {{ ref('plan.month_levels') }}
