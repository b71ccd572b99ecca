/*
purpose: The load-factor peak of each year in which every class of the forecast has energy and a factor.
grain: scenario, year
columns:
    scenario
    year
    is_forecast boolean: Whether it is a forecast year.
    unadjusted_mw double: The classes' demands, with direct and new loads.
    reduction_mw double: All reductions; 0 in the past, whose sales already show them.
*/
with demand as (
    select * from {{ ref('peaks.class_demand') }}
    inner join {{ ref('peaks.years') }} using (year)
),

direct as (
    select
        year,
        {{ exact_sum('peak_mw') }} as direct_mw
    from {{ ref('peaks.direct_loads') }}
    group by year
),

reductions as (
    select
        year,
        {{ exact_sum('reduction_mw') }} as reductions_mw
    from {{ ref('peaks.reductions') }}
    group by year
),

wanted as (
    select distinct class from demand
    inner join {{ ref('peaks.classes') }} using (class)
    where needs_factor and is_forecast and energy_mwh > 0
    qualify year = min(year) over ()
),

summed as (
    select
        scenario,
        year,
        is_forecast,
        {{ exact_sum('peak_mw') }} as class_mw
    from demand
    group by scenario, year, is_forecast
    having
        count(peak_mw) = count(*)
        and count(distinct class) filter (class in (select class from wanted)) = (select count(*) from wanted)
)

select
    *,
    class_mw + coalesce(direct_mw, 0) as unadjusted_mw,
    coalesce(reductions_mw, 0) as reduction_mw
from summed
left join direct using (year)
left join reductions using (year)
