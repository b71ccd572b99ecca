/*
purpose: Each variable of each equation, and what supplies it. A driver comes from the series' own area, or the nearest
    above it, or is one that serves all.
grain: subject, variable
columns:
    subject
    variable varchar: Its name in the formula.
    kind varchar: target, days, hdd, cdd or driver.
    source varchar: The driver in sales.drivers, or the place of the degree days; null if there is none.
    expected_sign varchar: + or -, as typed or as its name suggests; otherwise any.
*/
with named as (
    select
        equations.*,
        unnest(declared.variables) as variable,
        unnest(declared.signs) as typed_sign
    from {{ ref('sales.equations') }} as equations
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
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
    inner join (select distinct
        source,
        driver,
        area,
        fuel,
        class
    from {{ ref('sales.drivers') }}) as drivers
        on
            kinds.variable = drivers.driver and coalesce(drivers.area = lineage.ancestor, true)
            and coalesce(drivers.fuel = kinds.fuel and drivers.class = kinds.class, true)
    where kinds.kind = 'driver'
    group by all
)

select
    kinds.*,
    coalesce(nearest.source, weather.place) as source,
    coalesce(kinds.typed_sign, case
        when kinds.kind in ('hdd', 'cdd') then '+'
        when kinds.variable in ('price', 'real_price') or kinds.variable like 'unemploy%' then '-'
        when regexp_matches(kinds.variable, 'income|population|households|(^|_)employment|jobs|gdp|permits') then '+'
        else 'any'
    end) as expected_sign
from kinds
left join nearest using (subject, variable)
left join {{ ref('sales.weather_sources') }} as weather
    on kinds.area = weather.area and replace(kinds.variable, 'calendar_', '') = weather.variable
