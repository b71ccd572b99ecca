/*
purpose: The degree days of each billing month, split by the calendar month in which they fell: the sum over each
    cycle's own days, weighted by its customers. Degree days given by month are taken to be even within it.
grain: fuel, area, variable, month, calendar_month
columns:
    fuel
    area
    variable varchar: The degree days as a formula names them. Those with `calendar_` are of the calendar month.
    month date: The first day of the billing month.
    calendar_month date: The first day of the calendar month.
    actual double: The degree days; null where they are not known.
    normal double: Their normal.
*/
with cycle_days as (
    select * from {{ ref('sales.cycle_days') }}
),

weights as (
    select
        *,
        '' as prefix
    from cycle_days
    union all
    select
        fuel,
        month,
        month + unnest(range(days))::integer as day,
        1 as weight,
        'calendar_' as prefix
    from {{ ref('sales.billing_months') }}
),

sources as (
    select distinct
        sources.*,
        series.fuel
    from {{ ref('sales.weather_sources') }} as sources
    inner join {{ ref('sales.series') }} as series using (area)
),

{% if has('sales.given_degree_days') %}
    normals as (
        select distinct
            place,
            name,
            month(month) as month_of_year,
            normal_per_day
        from {{ ref('sales.given_degree_days') }}
    ),
{% endif %}

{% if has('sales.daily_degree_days') %}
    -- Areas that share a weather series share these sums.
    from_weather as (
        select
            weights.fuel,
            weights.prefix,
            weights.month,
            daily.place,
            daily.variable,
            date_trunc('month', day) as calendar_month,
            {{ exact_sum('weights.weight * daily.actual') }} as actual,
            {{ exact_sum('weights.weight * daily.normal') }} as normal
        from {{ ref('sales.daily_degree_days') }} as daily
        inner join weights using (day)
        group by all
    ),
{% endif %}

shares as (
    select
        fuel,
        prefix,
        month,
        date_trunc('month', day)::date as calendar_month,
        {{ exact_sum('weight') }} as days
    from weights
    group by all
)

{{ no_rows({
    'fuel': 'varchar', 'area': 'varchar', 'variable': 'varchar', 'month': 'date', 'calendar_month': 'date',
    'actual': 'double', 'normal': 'double'
}) }}
{% if has('sales.given_degree_days') %}
    union all
    select
        shares.fuel,
        sources.area,
        shares.prefix || sources.variable as variable,
        shares.month,
        shares.calendar_month,
        given.actual * shares.days / day(last_day(shares.calendar_month)) as actual,
        normals.normal_per_day * shares.days as normal
    from shares
    inner join sources on shares.fuel = sources.fuel
    inner join normals
        on
            sources.place = normals.place and sources.given_name = normals.name
            and month(shares.calendar_month) = normals.month_of_year
    left join {{ ref('sales.given_degree_days') }} as given
        on sources.place = given.place and sources.given_name = given.name and shares.calendar_month = given.month
{% endif %}
{% if has('sales.daily_degree_days') %}
    union all
    select
        fuel,
        sources.area,
        from_weather.prefix || variable as variable,
        from_weather.month,
        from_weather.calendar_month,
        from_weather.actual,
        from_weather.normal
    from from_weather
    inner join sources using (fuel, place, variable)
    where sources.given_name is null
{% endif %}
