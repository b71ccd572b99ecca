/*
purpose: Sales by calendar month, in each case and in history. The last months of history are completed with the bills
    of the base case.
grain: scenario, fuel, area, class, month
columns:
    scenario: base, low, high or history.
    fuel
    area
    class
    month date: The first day of the calendar month.
    calendar_before_conservation double: Sales in the calendar month, before new conservation.
    calendar_sales
    is_complete boolean: Whether every bill that reaches into the month is counted.
*/
with series as (
    select * from {{ ref('sales.series') }}
),

billed as (
    select * from {{ ref('sales.billed') }}
),

bills as (
    select
        scenario,
        'normal' as weather,
        fuel,
        area,
        class,
        month,
        billed_before_conservation,
        billed_sales
    from billed
    union all
    select
        'history' as scenario,
        'actual' as weather,
        fuel,
        area,
        class,
        month,
        sales as billed_before_conservation,
        sales as billed_sales
    from {{ ref('sales.history') }}
    where sales is not null
    union all
    select
        'history' as scenario,
        'normal' as weather,
        fuel,
        area,
        class,
        billed.month,
        billed.billed_sales as billed_before_conservation,
        billed.billed_sales
    from billed
    inner join series using (fuel, area, class)
    where billed.scenario = 'base' and datediff('month', series.last_month, billed.month) between 1 and 2
)

select
    bills.scenario,
    fuel,
    area,
    class,
    shares.calendar_month as month,
    {{ exact_sum('bills.billed_before_conservation * shares.share') }} as calendar_before_conservation,
    {{ exact_sum('bills.billed_sales * shares.share') }} as calendar_sales,
    count(*) = max(shares.bills) as is_complete
from bills
inner join series using (fuel, area, class)
inner join {{ ref('sales.calendar_shares') }} as shares using (weather, fuel, root, class, month)
group by bills.scenario, fuel, area, class, shares.calendar_month
