/*
purpose: Customers, billed sales and delivered load at normal weather, by class and area, for every month of the
    forecast years. Areas nest, so sum classes but not areas.
grain: scenario, fuel, area, class, month
published_as: mart.sales_forecast
columns:
    scenario: base; and low and high if an equation has a driver.
    fuel
    area
    class
    month date: The first day of the month.
    customers: The number of customers; null if history has none.
    use_per_customer double: Billed sales over customers.
    billed_sales
    delivered
    unit varchar: The unit of sales and load: MWh for electricity, and for gas that of its first file.
    year
    service varchar: firm, interruptible or transport. All electricity is firm.
    billed_before_conservation
    block_sales double: The part of billed sales that block loads and switches add.
    conservation double: The billed sales that new conservation saves.
    calendar_sales
    unbilled_sales
    losses double: Delivered load less calendar sales.
    delivered_before_conservation
*/
select
    billed.*,
    series.unit,
    series.service,
    calendar.calendar_sales,
    year(billed.month) as year,
    billed.billed_sales / nullif(billed.customers, 0) as use_per_customer,
    billed.billed_before_conservation - billed.billed_sales as conservation,
    calendar.calendar_sales - billed.billed_sales as unbilled_sales,
    calendar.calendar_sales / (1 - series.loss_pct / 100) as delivered,
    delivered - calendar.calendar_sales as losses,
    calendar.calendar_before_conservation / (1 - series.loss_pct / 100) as delivered_before_conservation
from {{ ref('sales.billed') }} as billed
inner join {{ ref('sales.series') }} as series using (fuel, area, class)
inner join {{ ref('sales.calendar_sales') }} as calendar using (scenario, fuel, area, class, month)
where year(billed.month) in (select year from {{ ref('core.forecast_years') }})
