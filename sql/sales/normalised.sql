/*
purpose: A past month's weather-normalised sales: actual sales + (the equation at normal weather - the equation at
    actual weather). An equation in logarithms uses the ratio of the two.
grain: fuel, area, class, month
columns:
    fuel
    area
    class
    month date: The first day of the billing month.
    sales double: Billed sales.
    customers
    normalised_sales double: The same at normal weather; null if the month's weather or drivers are not known.
*/
with effects as (
    select
        equations.fuel,
        equations.area,
        equations.class,
        equations.target,
        declared.form,
        predictions.month,
        max(predictions.value) filter (predictions.weather = 'actual') as at_actual,
        max(predictions.value) filter (predictions.weather = 'normal') as at_normal
    from {{ ref('sales.predictions') }} as predictions
    inner join {{ ref('sales.equations') }} as equations using (subject)
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
    where equations.part = 'use' and predictions.month <= equations.last_month
    group by all
)

select
    history.*,
    if(
        effects.form = 'log',
        history.sales * effects.at_normal / nullif(effects.at_actual, 0),
        history.sales + (effects.at_normal - effects.at_actual) * if(effects.target = 'sales', 1, history.customers)
    ) as normalised_sales
from {{ ref('sales.history') }} as history
left join effects using (fuel, area, class, month)
where history.sales is not null
