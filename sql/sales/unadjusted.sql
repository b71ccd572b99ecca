/*
purpose: A month's customers and billed sales at normal weather, before block loads and conservation. A top area's come
    from its equations. Any other area's sales are its own customers x its parent's use per customer x its ratio in
    sales.area_ratios. Areas that make up a whole are then scaled to add up to the parent.
grain: fuel, area, class, month
columns:
    fuel
    area
    class
    month date: The first day of the billing month.
    customers
    sales double: Billed sales.
*/
with recursive predicted as (
    select
        equations.fuel,
        equations.area,
        equations.class,
        predictions.month,
        max(predictions.value) filter (equations.target = 'customers') as customers,
        max(predictions.value) filter (equations.target = 'use_per_customer') as use_per_customer,
        max(predictions.value) filter (equations.target = 'sales') as sales
    from {{ ref('sales.predictions') }} as predictions
    inner join {{ ref('sales.equations') }} as equations using (subject)
    where predictions.weather = 'normal'
    group by all
),

own as (
    select
        fuel,
        area,
        class,
        month,
        series.parent,
        series.is_whole,
        coalesce(history.customers, predicted.customers) as own_customers,
        coalesce(predicted.sales, predicted.use_per_customer * own_customers) as own_sales,
        month > series.last_month
        or year(month) >= (select min(year) from {{ ref('core.forecast_years') }}) as is_wanted
    from predicted
    inner join {{ ref('sales.series') }} as series using (fuel, area, class)
    left join {{ ref('sales.history') }} as history using (fuel, area, class, month)
),

weighted as (
    select
        own.*,
        ratios.use_ratio * coalesce(own.own_customers, 1) as size
    from own
    inner join {{ ref('sales.area_ratios') }} as ratios using (fuel, area, class)
    where month(own.month) = ratios.month_of_year
),

shares as (
    select
        *,
        coalesce(size / nullif({{ exact_sum('size', 'over siblings') }}, 0), 1 / count(*) over siblings) as sales_share,
        if(
            count(own_customers) over siblings = count(*) over siblings,
            own_customers / nullif({{ exact_sum('own_customers', 'over siblings') }}, 0), null
        ) as customer_share
    from weighted
    window siblings as (partition by fuel, parent, is_whole, class, month)
),

downward as (
    select
        fuel,
        area,
        class,
        month,
        own_customers as customers,
        own_sales as sales
    from own
    where parent is null and is_wanted and own_sales is not null
    union all
    select
        shares.fuel,
        shares.area,
        shares.class,
        shares.month,
        coalesce(if(shares.is_whole, above.customers * shares.customer_share, null), shares.own_customers) as customers,
        above.sales * if(shares.is_whole, shares.sales_share, shares.size / coalesce(nullif(above.customers, 0), 1))
            as sales
    from downward as above
    inner join shares
        on
            above.fuel = shares.fuel and above.area = shares.parent
            and above.class = shares.class and above.month = shares.month
)

select * from downward
