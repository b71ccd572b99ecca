/*
purpose: The equation for each area's own peak, and for its load at the system's. The declared one that names most of it
    wins, and the later of two alike; or else the first default that its history is long enough for.
grain: subject
columns:
    subject: The area and what is explained, such as `electric / System / peak`.
    fuel
    area
    is_coincident
    equation_id
    is_declared boolean: False for a default.
    formula
    last_month date: The last month of history.
*/
with histories as (
    select
        fuel,
        area,
        is_coincident,
        count(*) as months,
        max(month) as last_month
    from {{ ref('peaks.design_history') }}
    group by all
)

select
    histories.*,
    listed.equation_id,
    listed.formula,
    listed.least_months is null as is_declared,
    concat_ws(' / ', fuel, area, if(histories.is_coincident, 'coincident peak', 'peak')) as subject
from histories
inner join {{ ref('peaks.design_areas') }} as areas using (fuel, area)
inner join {{ ref('raw.design_equations') }} as listed
    on
        coalesce(listed.for_fuel = histories.fuel, true)
        and coalesce(list_contains(listed.for_areas, histories.area), true)
        and coalesce(listed.for_coincident = histories.is_coincident, true)
        and coalesce(listed.for_lone = not coalesce(areas.is_whole, true), true)
        and coalesce(listed.least_months <= histories.months, true)
qualify row_number() over (
    partition by subject
    order by
        if(is_declared, 0, listed.equation_id),
        list_count([listed.for_fuel, listed.for_areas[1], listed.for_coincident::text, listed.for_lone::text]) desc,
        listed.equation_id desc
) = 1
