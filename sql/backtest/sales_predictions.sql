/*
purpose: Sales and customers in the test year and the two after it, with their true weather, prices and drivers, and
    without block loads or conservation.
grain: fuel, area, class, test_year, month
backtest: true_weather
test_years: backtest.sales_years
columns:
    fuel
    area
    class
    test_year
    month date: The first day of the billing month.
    sales double: Billed sales.
    customers
*/
select
    *,
    {{ fold().test_year }} as test_year
from {{ ref('sales.unadjusted') }}
where year(month) - test_year between 0 and 2
