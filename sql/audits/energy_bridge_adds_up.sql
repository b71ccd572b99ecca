/*
purpose: The lines of the energy bridge add up to the plan's energy.
remedy: If you replaced mart.energy_bridge, correct it. Otherwise this is a fault in Peakhouse.
*/
with bridged as (
    select
        scenario,
        series,
        year,
        {{ exact_sum('energy_mwh') }} as bridged_mwh
    from {{ ref('mart.energy_bridge') }}
    group by all
),

planned as (
    select * from {{ ref('mart.annual_forecast') }}
    where method = 'plan'
)

select format('The energy bridge of {} in {} misses the plan, in the scenario {}.', series, year, scenario) as message
from planned
full join bridged using (scenario, series, year)
where not coalesce(abs(bridged_mwh - energy_mwh) <= 1e-6, false)
