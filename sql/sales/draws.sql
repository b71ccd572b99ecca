/*
purpose: A month's customers and billed sales on one simulated path of the drivers, before block loads and conservation.
    Only top areas are run, and only the classes whose equations have such a driver.
grain: fuel, area, class, month, path_number
columns:
    fuel
    area
    class
    month date: The first day of the billing month.
    path_number integer: The path of the drivers.
    customers
    sales double: Billed sales.
*/
with paths as (
    select * from {{ ref('sales.driver_paths') }}
    where is_run
),

inputs as (
    select * from {{ ref('sales.inputs') }}
    where kind <> 'target'
),

fits as (
    select *
    from {{ ref('sales.regressions') }}
    inner join {{ ref('sales.equations') }} using (subject)
    inner join {{ ref('raw.sales_equations') }} using (equation_id)
    where regression['fit_method'] <> 'none'
),

drawn as (
    select
        equations.*,
        {{ months_later('equations.last_month', '-series.uncounted_months') }} as counted_month,
        {{ months_later('counted_month', '-declared.longest_lag') }} as from_month
    from {{ ref('sales.equations') }} as equations
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
    inner join {{ ref('sales.series') }} as series using (fuel, area, class)
    where
        series.parent is null
        and equations.subject in (select inputs.subject from inputs semi join paths using (source))
),

path_numbers as (
    select distinct path_number from paths
),

ahead as (
    select
        unnest(range(1, datediff('month', max(last_month), max(end_month)) + 1)) as months,
        max(last_month) as last_month
    from {{ ref('sales.series') }}
),

departures as (
    select
        paths.path_number,
        paths.source,
        paths.is_relative,
        {{ months_later('ahead.last_month', 'ahead.months') }} as month,
        paths.departures[ahead.months // 12 + 1] * (1 - ahead.months % 12 / 12)
        + paths.departures[ahead.months // 12 + 2] * (ahead.months % 12 / 12) as departure
    from paths
    cross join ahead
),

expected as (
    select
        drawn.equation_id,
        subject,
        variable,
        variables.month,
        variables.normal,
        if(inputs.kind = 'driver', inputs.source, null) as source
    from {{ ref('sales.variables') }} as variables
    inner join drawn using (subject)
    inner join inputs using (subject, variable)
    where variables.month >= drawn.from_month
),

variables as (
    select
        expected.equation_id,
        expected.subject,
        path_number,
        month as period,
        expected.variable,
        if(
            departures.is_relative,
            expected.normal * exp(departures.departure), expected.normal + coalesce(departures.departure, 0)
        ) as value
    from expected
    cross join path_numbers
    left join departures using (path_number, source, month)
),

every_term as (
    {% set declared_designs = setting('sales_designs')[:setting('sales_equation') | length] %}
    {{ equation_terms(declared_designs, 'variables', 'subject, path_number') }}
),

terms as (
    select
        every_term.*,
        every_term.period as month
    from every_term
    inner join drawn using (subject)
    where every_term.period > drawn.counted_month
),

left_sides as (
    {{ sales_left_sides('terms', 'fits', ref('sales.billing_months')) }}
),

predictions as (
    select
        subject,
        path_number,
        month,
        days * {{ sales_from_left('left_side') }} as value
    from left_sides
    where form not in ('growth', 'diff')
    union all
    select
        subject,
        path_number,
        month,
        value
    from ({{ chained_customers('left_sides', ref('sales.history'), 'path_number') }})
),

ratios as (
    select
        drawn.fuel,
        drawn.area,
        drawn.class,
        month,
        predictions.path_number,
        max(predictions.value) filter (drawn.part = 'customers') as customers,
        max(predictions.value / nullif(usual.value, 0)) filter (drawn.part = 'use') as use_ratio
    from predictions
    inner join drawn using (subject)
    inner join {{ ref('sales.predictions') }} as usual using (subject, month)
    where usual.weather = 'normal'
    group by all
)

select
    fuel,
    area,
    class,
    month,
    ratios.path_number,
    coalesce(ratios.customers, base.customers) as customers,
    base.sales * coalesce(ratios.use_ratio, 1)
    * if(uses.target = 'sales', 1, coalesce(ratios.customers / nullif(base.customers, 0), 1)) as sales
from ratios
inner join {{ ref('sales.unadjusted') }} as base using (fuel, area, class, month)
inner join {{ ref('sales.equations') }} as uses using (fuel, area, class)
where uses.part = 'use'
