/*
purpose: The sales forecast summed over classes.
grain: scenario, fuel, area, month
published_as: mart.sales_total
columns:
    scenario: base; and low and high if an equation has a driver.
    fuel
    area
    month date: The first day of the month.
    year
    unit varchar: The unit of sales and load.
    customers
    billed_before_conservation
    billed_sales
    calendar_sales
    unbilled_sales
    delivered_before_conservation
    delivered
    base_demand double: Delivered load without gas transport.
    firm_delivered double: Delivered load of firm classes alone.
*/
select
    classes.scenario,
    classes.fuel,
    classes.area,
    classes.month,
    classes.year,
    classes.unit,
    {% for column in (
        'customers', 'billed_before_conservation', 'billed_sales', 'calendar_sales', 'unbilled_sales',
        'delivered_before_conservation', 'delivered'
    ) %}
        {{ exact_sum('classes.' ~ column) }} as {{ column }},
    {% endfor %}
    {{ exact_sum("if(service = 'transport', 0, classes.delivered)") }} as base_demand,
    {{ exact_sum("if(service = 'firm', classes.delivered, 0)") }} as firm_delivered
from {{ ref('sales.sales_forecast') }} as classes
group by all
