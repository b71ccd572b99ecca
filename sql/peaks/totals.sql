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

wanted as (
    select distinct class from demand
    semi join (select * from {{ ref('peaks.classes') }} where needs_factor) using (class)
    where is_forecast and energy_mwh > 0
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
    class_mw + {{ direct_mw('summed.year') }} as unadjusted_mw,
    (
        select coalesce({{ exact_sum('cuts.reduction_mw') }}, 0) from {{ ref('peaks.reductions') }} as cuts
        where cuts.year = summed.year
    ) as reduction_mw
from summed
