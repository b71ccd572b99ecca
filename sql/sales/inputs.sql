/*
purpose: One variable of an equation, and its source. A driver is the area's own, or else that of the nearest area above
    it, or else one given with no area.
grain: subject, variable
columns:
    subject
    variable varchar: Its name in the formula.
    kind varchar: target, days, hdd, cdd or driver.
    source varchar: The driver in sales.drivers, or the place of the degree days; null if there is none.
    expected_sign varchar: + or -, as entered or as its name suggests; otherwise any.
*/
with named as (
    select
        equations.*,
        unnest(declared.variables) as variable,
        unnest(declared.signs) as entered_sign
    from {{ ref('sales.equations') }} as equations
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
),

drivers as (
    select distinct
        source,
        driver,
        area,
        fuel,
        class
    from {{ ref('sales.drivers') }}
),

kinds as (
    select
        *,
        case
            when variable = target then 'target'
            when variable in ('days', 'billing_days') then 'days'
            else coalesce({{ degree_day_kind('variable') }}, 'driver')
        end as kind
    from named
),

nearest as (
    select
        kinds.subject,
        kinds.variable,
        first(drivers.source order by drivers.area is null, lineage.steps, drivers.class is null) as source
    from kinds
    inner join {{ ref('sales.lineage') }} as lineage on kinds.area = lineage.area
    inner join drivers
        on
            kinds.variable = drivers.driver and coalesce(lineage.ancestor = drivers.area, true)
            and coalesce(kinds.fuel = drivers.fuel and kinds.class = drivers.class, true)
    where kinds.kind = 'driver'
    group by all
)

select
    kinds.*,
    coalesce(nearest.source, weather.place) as source,
    coalesce(kinds.entered_sign, case
        when kinds.kind in ('hdd', 'cdd') then '+'
        when kinds.variable in ('price', 'real_price') or kinds.variable like 'unemploy%' then '-'
        when regexp_matches(kinds.variable, 'income|population|households|(^|_)employment|jobs|gdp|permits') then '+'
        else 'any'
    end) as expected_sign
from kinds
left join nearest using (subject, variable)
left join {{ ref('sales.weather_sources') }} as weather
    on kinds.area = weather.area and replace(kinds.variable, 'calendar_', '') = weather.variable
