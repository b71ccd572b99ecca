/*
purpose: A driver's growth in one past year, from which the low and high cases are simulated: ln(this year's mean / last
    year's), or their difference if the driver is not always positive. It covers whole years in the 30 up to the end of
    sales, for the drivers of top areas and the national drivers that they follow.
grain: source, year
columns:
    source varchar: The driver in words.
    year
    is_relative boolean: Whether it is always positive, so that its growth is a change in its logarithm.
    growth double: The change from the year before.
    depends_on varchar[]: The national drivers that it follows.
*/
with drivers as (
    select * from {{ ref('sales.drivers') }}
),

{{ need(setting('sales_equation') and setting('sales_forecast.draws'), 'a [[sales_equation]] with a driver') }}
links as (
    select
        lower(unnest(map_keys(entered))) as driver,
        list_transform(unnest(map_values(entered)), lambda name: lower(name)) as depends_on
    from (select {{ setting('sales_forecast.driver_depends_on') }}::map (varchar, varchar[]) as entered)
),

used as (
    select inputs.source
    from {{ ref('sales.inputs') }} as inputs
    inner join {{ ref('sales.equations') }} using (subject)
    inner join {{ ref('sales.series') }} as series using (fuel, area, class)
    where inputs.kind = 'driver' and series.parent is null
    union
    select unnest(depends_on) from links
),

span as (
    select max(last_month) as last_month from {{ ref('sales.series') }}
),

years as (
    select
        drivers.source,
        drivers.driver,
        year(drivers.month) as year,
        {{ exact_mean('drivers.value') }} as level,
        bool_and(level > 0) over (partition by drivers.source) as is_relative
    from drivers
    semi join used using (source)
    cross join span
    where drivers.basis <> 'grown' and drivers.month <= span.last_month and year >= year(span.last_month) - 30
    group by drivers.source, drivers.driver, year
    having count(*) = 12
),

scaled as (
    select
        *,
        case when is_relative then ln(level) else level end as height
    from years
)

select
    scaled.*,
    scaled.height - lag(scaled.height) over (partition by scaled.source order by scaled.year) as growth,
    coalesce(links.depends_on, []) as depends_on
from scaled
left join links using (driver)
qualify growth is not null
