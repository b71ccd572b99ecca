/*
purpose: Series with too little history or weather for a sound forecast, and declared equations that match no series.
severity: warn
remedy: Add the missing history under [[sales]], or degree days under [[monthly_degree_days]] or [[weather]]. An area
    uses the station of its own name, or those listed for it under [stations]. `where` leaves a class out.
*/
with series as (
    select
        *,
        {{ sales_series_name() }} as name,
        max(last_month) over (partition by fuel) as latest_month
    from {{ ref('sales.series') }}
),

forecast as (
    select distinct
        fuel,
        area,
        class
    from {{ ref('sales.unadjusted') }}
),

equations as (
    select * from {{ ref('sales.equations') }}
),

unknown_weather as (
    select
        degree_days.area,
        count(distinct degree_days.month) as months
    from {{ ref('sales.degree_days') }} as degree_days
    semi join {{ ref('sales.history') }} using (fuel, area, month)
    where degree_days.actual is null and degree_days.variable like 'calendar%'
    group by all
)

select
    name || case
        when forecast.area is null and parent is null then ' is not forecast: it has under 12 months of sales.'
        when forecast.area is null then ' is not forecast: it needs 12 months of sales, and so does its parent.'
        when datediff('month', last_month, latest_month) > 12
            then ' ends in ' || strftime(last_month, '%Y-%m') || ', before the other series, and is still forecast.'
        when parent is null and sales_months < 30
            then ' has ' || sales_months || ' months of sales. Under 30, the default has no trend and no weather.'
    end as message
from series
left join forecast using (fuel, area, class)
where message is not null
union
select area || ' has no degree days, so its sales are neither fitted nor normalised for weather.' as message
from series
anti join {{ ref('sales.weather_sources') }} using (area)
union
select
    area || ' lacks degree days for ' || months || ' of its months of sales. A declared equation leaves them out, and '
    || 'a default takes them as normal.' as message
from unknown_weather
union
select 'peakhouse.toml, sales_equation[' || equation_id || '] serves no series.' as message
from {{ ref('raw.sales_equations') }}
anti join equations using (equation_id)
where role = 'declared'
