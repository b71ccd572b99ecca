/*
purpose: Billed sales by class, in each whole year of history and of the forecast, with the low and high cases.
*/
with months as (
    select
        *,
        true as is_forecast
    from {{ ref('mart.sales_forecast') }}
    {% if has('mart.sales_history') %}
        union all by name
        select
            *,
            'base' as scenario,
            false as is_forecast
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
        sum(billed_sales) filter (scenario = 'base') as base_sales,
        sum(billed_sales) filter (scenario = 'low') as low_sales,
        sum(billed_sales) filter (scenario = 'high') as high_sales
    from months
    group by fuel, area, year, class, is_forecast, unit
    having count(billed_sales) filter (scenario = 'base') = 12
    qualify is_forecast = min(is_forecast) over (partition by fuel, area, year)
),

cases as (
    select distinct
        fuel,
        area,
        scenario as sales_case
    from months
),

by_case as (
    select
        * exclude (base_sales),
        coalesce(case sales_case when 'low' then low_sales when 'high' then high_sales end, base_sales) as sales
    from years
    inner join cases using (fuel, area)
),

chosen as (
    {{ by_series_and_scenario(
        'by_case', has('plan.picks') and ref('plan.picks'), has('plan.scenarios') and ref('plan.scenarios')
    ) }}
)

select * from chosen
order by series, scenario, fuel, year, class
