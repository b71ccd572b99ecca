/*
purpose: A class's or rate's demand at the system's peak in one year: energy / (load factor x the year's hours). A rate
    with no factor of its own takes its class's. A past year without sales takes its energy from hourly load.
grain: scenario, class, rate, year
columns:
    scenario
    class
    rate
    year
    energy_mwh: The year's sales, before new programmes.
    load_factor: The factor used.
    band_adjustment
    peak_mw: Demand at the generator in the peak hour; 0 for a class off the peak, and null with no factor.
    listed_at
*/
with sales as (
    select * from {{ ref('peaks.class_energy') }}
),

scenarios as (
    select distinct scenario from sales
),

past_years as (
    select year from {{ ref('peaks.years') }}
    where not is_forecast
),

from_loads as (
    select * from {{ ref('peaks.class_years') }}
    semi join past_years using (year)
    anti join sales using (class, year)
    qualify {{ is_widest_line('class, year') }}
),

energy as (
    select * from sales
    union all by name
    select * from from_loads
    cross join scenarios
)

select
    energy.*,
    factors.load_factor,
    factors.band_adjustment,
    case
        when not classes.needs_factor then 0
        when factors.class is not null
            then coalesce(energy.energy_mwh / factors.load_factor / {{ factor_hours('energy.year') }}, 0)
    end as peak_mw
from energy
inner join {{ ref('peaks.classes') }} as classes on energy.class = classes.class
left join {{ ref('peaks.class_load_factor') }} as factors
    on classes.needs_factor and energy.class = factors.class and (factors.rate is null or energy.rate = factors.rate)
qualify row_number() over (
    partition by energy.scenario, energy.class, energy.rate, energy.year order by factors.rate nulls last
) = 1
