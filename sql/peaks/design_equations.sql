/*
purpose: The equation for an area's own peak, or for its coincident peak. Of the declared equations that match, the most
    specific is used, and of two equally specific the later. Otherwise it is the first default that the history is long
    enough for.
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
        coalesce(histories.fuel = listed.for_fuel, true)
        and coalesce(list_contains(listed.for_areas, histories.area), true)
        and coalesce(histories.is_coincident = listed.for_coincident, true)
        and coalesce(listed.for_lone = not coalesce(areas.is_whole, true), true)
        and coalesce(histories.months >= listed.least_months, true)
qualify row_number() over (
    partition by subject
    order by
        if(is_declared, 0, listed.equation_id),
        list_count([listed.for_fuel, listed.for_areas[1], listed.for_coincident::text, listed.for_lone::text]) desc,
        listed.equation_id desc
) = 1
