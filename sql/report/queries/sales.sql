/*
purpose: Billed sales by class, in each whole year of history and of the forecast. The largest areas come first.
*/
with months as (
    select
        fuel,
        area,
        class,
        year,
        month,
        unit,
        scenario,
        true as is_forecast,
        billed_sales
    from {{ ref('mart.sales_forecast') }}
    {% if has('mart.sales_history') %}
        union all
        select
            fuel,
            area,
            class,
            year,
            month,
            unit,
            'base',
            false,
            billed_sales
        from {{ ref('mart.sales_history') }}
    {% endif %}
),

years as (
    select
        fuel,
        area,
        year,
        class,
        is_forecast,
        unit,
        sum(billed_sales) filter (scenario = 'base') as sales,
        sum(billed_sales) filter (scenario = 'low') as low_sales,
        sum(billed_sales) filter (scenario = 'high') as high_sales
    from months
    group by fuel, area, year, class, is_forecast, unit
    having count(billed_sales) filter (scenario = 'base') = 12
    qualify is_forecast = min(is_forecast) over (partition by fuel, area, year)
)

select
    dense_rank() over (order by fuel asc, size desc, name asc) as place,
    * exclude (fuel, name, size)
from (
    select
        * exclude (area),
        area as name,
        fuel || ' / ' || area as area,
        sum(sales) over (partition by fuel, years.area) as size
    from years
)
order by all
