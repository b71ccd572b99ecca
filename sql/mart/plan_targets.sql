/*
purpose: Each of the plan's targets, beside the shape's own figure and the one that gross load has.
grain: scenario, series, quantity, year, period
scenarios: apart
columns:
    scenario
    series
    quantity
    year: The year in which the period starts.
    period varchar: 01 to 12, Q1 to Q4, a season's name, or annual.
    target_source
    unit varchar: MWh or MW.
    target_value
    shape_value
    gross_value double: The energy or peak of the plan's load before layers.
    minimum_mw: Its lowest load in the period.
*/
with months as (
    select
        scenario,
        series,
        date_trunc('month', hour_start_local)::date as month,
        {{ exact_sum('load_mw') }} as energy_mwh,
        max(load_mw) as peak_mw,
        min(load_mw) as minimum_mw
    from {{ ref('plan.gross_hourly') }}
    group by all
)

select
    scenario,
    series,
    quantity,
    year,
    period,
    target_source,
    target_value,
    shape_value,
    if(quantity = 'energy', 'MWh', 'MW') as unit,
    if(quantity = 'energy', {{ exact_sum('energy_mwh') }}, max(peak_mw)) as gross_value,
    min(minimum_mw) as minimum_mw
from {{ by_month(ref('plan.targets')) }}
left join months using (scenario, series, month)
group by scenario, series, quantity, year, period, target_source, target_value, shape_value
