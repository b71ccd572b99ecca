/*
purpose: Past sales as billed, at normal weather, and by calendar month.
grain: fuel, area, class, month
published_as: mart.sales_history
columns:
    fuel
    area
    class
    month date: The first day of the month.
    year
    unit varchar: The unit of sales and load.
    service varchar: firm, interruptible or transport.
    customers
    use_per_customer double: Billed sales over customers.
    billed_sales: Sales in the billing month.
    normalised_sales double: Billed sales at normal weather; null if the month's weather or drivers are not known.
    weather_effect double: Billed sales less normalised sales.
    calendar_sales: Sales in the calendar month; null beside a gap. The last month uses the forecast of the next bills.
    unbilled_sales
    delivered: Calendar sales plus losses.
*/
with calendar as (
    select * from {{ ref('sales.calendar_sales') }}
    where scenario = 'history' and is_complete
)

select
    normalised.*,
    series.unit,
    series.service,
    calendar.calendar_sales,
    year(normalised.month) as year,
    normalised.sales as billed_sales,
    normalised.sales / nullif(normalised.customers, 0) as use_per_customer,
    normalised.sales - normalised.normalised_sales as weather_effect,
    calendar.calendar_sales - normalised.sales as unbilled_sales,
    calendar.calendar_sales / (1 - series.loss_pct / 100) as delivered
from {{ ref('sales.normalised') }} as normalised
inner join {{ ref('sales.series') }} as series using (fuel, area, class)
left join calendar using (fuel, area, class, month)
