/*
purpose: An area's weather-adjusted use per customer as a ratio of its parent's, for one month of the year: 1.1 is 10%
    more than the parent. It rests on the last `ratio_years` that both have, and a month with no history takes the ratio
    of all months. A series without customers counts as one customer.
grain: fuel, area, class, month_of_year
columns:
    fuel
    area
    class
    month_of_year tinyint: 1 to 12.
    use_ratio double: The ratio.
*/
with uses as (
    select
        fuel,
        area,
        class,
        series.parent,
        normalised.month,
        coalesce(normalised.normalised_sales, normalised.sales)
        / if(series.customer_months > 0, nullif(normalised.customers, 0), 1) as use
    from {{ ref('sales.normalised') }} as normalised
    inner join {{ ref('sales.series') }} as series using (fuel, area, class)
    where use is not null
),

recent as (
    select
        own.*,
        above.use as parent_use
    from uses as own
    inner join uses as above
        on own.fuel = above.fuel and own.parent = above.area and own.class = above.class and own.month = above.month
    qualify
        row_number() over (partition by own.fuel, own.area, own.class order by own.month desc)
        <= 12 * {{ setting('sales_forecast.ratio_years') }}
)

select
    recent.fuel,
    recent.area,
    recent.class,
    months.month_of_year,
    coalesce(
        {{ exact_sum('if(month(recent.month) = months.month_of_year, recent.use, null)') }}
        / nullif({{ exact_sum('if(month(recent.month) = months.month_of_year, recent.parent_use, null)') }}, 0),
        {{ exact_sum('recent.use') }} / nullif({{ exact_sum('recent.parent_use') }}, 0),
        0
    ) as use_ratio
from recent
cross join range(1, 13) as months (month_of_year)
group by all
