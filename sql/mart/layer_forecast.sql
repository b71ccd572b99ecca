/*
purpose: Each layer (load modifier) in each forecast year: its amount, the part already embedded in the history, and the
    load that the rest adds in the normal year.
grain: scenario, series, layer, year
scenarios: apart
columns:
    scenario
    series
    layer
    year
    layer_kind
    measure varchar: The key that gives the amounts their unit, such as fleet or capacity_mw.
    amount double: The series' share of the layer at the year's end.
    embedded_amount double: The part that is already in gross load, and so is not added.
    likelihood_pct double: The chance that it happens. The loads here are multiplied by it.
    energy_mwh: The energy that it adds.
    highest_mw double: The most that it adds in an hour.
    lowest_mw double: The least; for solar and savings, the most that it takes away.
*/
with years as (
    select
        scenario,
        series,
        layer,
        year,
        {{ exact_sum('load_mw') }} as energy_mwh,
        max(load_mw) as highest_mw,
        min(load_mw) as lowest_mw
    from {{ ref('layers.hourly') }}
    inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
    group by all
),

layers as (
    select * from {{ with_series(ref('raw.layers'), ref('core.layer_series')) }}
)

select *
from years
inner join {{ ref('layers.amounts') }} using (scenario, series, layer, year)
inner join layers using (scenario, series, layer)
where month = 12
