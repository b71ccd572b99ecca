/*
purpose: A month's value of one variable of an equation, at actual and at normal weather. A default equation takes
    unknown degree days as normal, and as 0 in an area that has none. After the horizon, drivers keep their last value.
grain: subject, variable, month
columns:
    subject
    variable varchar: Its name in the formula.
    month date: The first day of the billing month.
    actual double: Its value; null if that is not known.
    normal double: Its value under normal weather; in the test years of a backtest, under their true weather.
*/
with grid as (
    select
        inputs.*,
        equations.fuel,
        equations.area,
        equations.class,
        equations.is_declared,
        series.horizon_month,
        series.last_month,
        declared.longest_lag,
        {{ each_month(months_later('equations.first_month', '-declared.longest_lag'), 'equations.end_month') }} as month
    from {{ ref('sales.inputs') }} as inputs
    inner join {{ ref('sales.equations') }} as equations using (subject)
    inner join {{ ref('sales.series') }} as series using (fuel, area, class)
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
),

degree_days as (
    select
        fuel,
        area,
        variable,
        month,
        if(count(actual) = count(*), {{ exact_sum('actual') }}, null) as known,
        {{ exact_sum('coalesce(actual, normal)') }} as filled,
        {{ exact_sum('normal') }} as usual
    from {{ ref('sales.degree_days') }}
    group by all
),

unaffected as (
    select
        grid.subject,
        grid.variable,
        month,
        case grid.variable
            when 'sales' then history.sales
            when 'customers' then history.customers
            else history.sales / nullif(history.customers, 0)
        end as value
    from grid
    left join {{ ref('sales.history') }} as history using (fuel, area, class, month)
    where grid.kind = 'target'
    union all
    select
        grid.subject,
        grid.variable,
        month,
        if(grid.variable = 'days', months.days, months.billing_days) as value
    from grid
    left join {{ ref('sales.billing_months') }} as months using (fuel, month)
    where grid.kind = 'days'
    union all
    select
        grid.subject,
        grid.variable,
        grid.month,
        coalesce(drivers.value, held.value) as value
    from grid
    left join {{ ref('sales.drivers') }} as drivers using (source, month)
    left join {{ ref('sales.drivers') }} as held
        on grid.source = held.source and grid.horizon_month = held.month and grid.month > held.month
    where grid.kind = 'driver'
)

select
    * exclude (value),
    value as actual,
    value as normal
from unaffected
union all
select
    grid.subject,
    variable,
    month,
    if(grid.is_declared, degree_days.known, coalesce(degree_days.filled, 0)) as actual,
    case
        {% if fold() and not fold().is_blind %}
            when datediff('month', month, grid.last_month) < grid.longest_lag then actual
        {% endif %}
        when grid.is_declared then degree_days.usual
        else coalesce(degree_days.usual, 0)
    end as normal
from grid
left join degree_days using (fuel, area, variable, month)
where grid.kind in ('hdd', 'cdd')
