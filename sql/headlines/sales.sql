/*
purpose: Sales in the first and last forecast year
*/
with top_areas as (
    select * from {{ ref('sales.series') }}
    where parent is null
)

select
    fuel,
    area,
    totals.year,
    round(avg(totals.customers) filter (totals.scenario = 'base'))::bigint as customers,
    round(sum(totals.billed_sales) filter (totals.scenario = 'base')) as billed_sales,
    round(sum(totals.delivered) filter (totals.scenario = 'base')) as delivered,
    round(sum(totals.delivered) filter (totals.scenario = 'low')) as low,
    round(sum(totals.delivered) filter (totals.scenario = 'high')) as high,
    totals.unit
from {{ ref('mart.sales_total') }} as totals
semi join top_areas using (fuel, area)
group by fuel, area, totals.year, totals.unit
qualify totals.year in (min(totals.year) over (), max(totals.year) over ())
order by all
