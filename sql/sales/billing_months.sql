/*
purpose: The length of each month, by the calendar and by the mean bill.
grain: fuel, month
columns:
    fuel
    month date: The first day of the month.
    days integer: The days in the calendar month.
    billing_days double: The days that its bills cover, weighted by their customers.
*/
select
    fuel,
    month,
    day(last_day(month)) as days,
    {{ exact_sum('weight') }} as billing_days
from {{ ref('sales.cycle_days') }}
group by fuel, month
