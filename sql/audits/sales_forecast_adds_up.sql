/*
purpose: In the forecast, classes sum to totals and areas to the parent that they make up; the billing cycles neither
    make nor lose energy; and no month is missing.
remedy: If you replaced a model in `sales` or `mart`, check it. A missing month means that a term has no value there:
    look in sales.variables for a driver that starts late, or is 0 or less under a logarithm.
*/
{% macro differs(one, other) -%}
    not coalesce(abs({{ one }} - {{ other }}) <= 1e-6 + 1e-9 * abs({{ other }}), false)
{%- endmacro %}
with forecast as (
    select * from {{ ref('mart.sales_forecast') }}
),

base_case as (
    select * from forecast
    where scenario = 'base' and delivered is not null
),

classes as (
    select
        scenario,
        fuel,
        area,
        month,
        sum(billed_sales) as billed_sales,
        sum(delivered) as delivered
    from forecast
    group by all
),

areas as (
    select
        forecast.scenario,
        forecast.fuel,
        links.parent as area,
        forecast.class,
        forecast.month,
        sum(forecast.billed_sales) as billed_sales,
        sum(forecast.delivered) as delivered,
        if(count(forecast.customers) = count(*), sum(forecast.customers), null) as customers
    from forecast
    inner join {{ ref('raw.sales_areas') }} as links on forecast.area = links.area and links.is_whole
    group by all
),

billed as (
    select
        scenario,
        fuel,
        area,
        class,
        sum(billed_sales) as sales
    from {{ ref('sales.billed') }}
    group by all
),

used as (
    select
        scenario,
        fuel,
        area,
        class,
        sum(calendar_sales) as sales
    from {{ ref('sales.calendar_sales') }}
    group by all
),

horizon as (
    select {{ each_month('make_date(year, 1, 1)', 'make_date(year, 12, 1)') }} as month
    from {{ ref('core.forecast_years') }}
)

select distinct 'The classes of ' || fuel || ' in ' || area || ' do not sum to their total.' as message
from classes
full join {{ ref('mart.sales_total') }} as totals using (scenario, fuel, area, month)
where
    {{ differs('classes.billed_sales', 'totals.billed_sales') }}
    or {{ differs('classes.delivered', 'totals.delivered') }}
union
select 'The areas of ' || {{ sales_series_name() }} || ' do not sum to it.' as message
from areas
inner join forecast using (scenario, fuel, area, class, month)
where
    month > (select max(last_month) from {{ ref('sales.series') }}) and (
        {{ differs('areas.billed_sales', 'forecast.billed_sales') }}
        or {{ differs('areas.delivered', 'forecast.delivered') }}
        or (areas.customers + forecast.customers is not null and {{ differs('areas.customers', 'forecast.customers') }})
    )
union
select 'The billing cycles of ' || {{ sales_series_name() }} || ' do not conserve energy.' as message
from billed
left join used using (scenario, fuel, area, class)
where {{ differs('used.sales', 'billed.sales') }}
union
select
    {{ sales_series_name() }} || ' has no forecast for ' || strftime(min(month), '%Y-%m') || '.' as message
from {{ ref('sales.series') }} as series
inner join {{ ref('sales.equations') }} as equations using (fuel, area, class)
cross join horizon
anti join base_case using (fuel, area, class, month)
where month > series.last_month and series.parent is null and equations.is_declared and series.sales_months >= 12
group by fuel, area, class
