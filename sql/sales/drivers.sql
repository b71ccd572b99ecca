/*
purpose: A month's value of a driver or price that an equation uses. `real_price` is price / price index, in money of
    the last month of sales. With an entered growth rate, a driver is extended from its last value, and a price from its
    last twelve, which keeps its seasonal pattern.
grain: source, month
columns:
    source varchar: The driver in words, with its area and class.
    driver varchar: Its name in formulas.
    area: Its area; null if it applies to all areas.
    fuel: The fuel of a price.
    class: The class of a price.
    month date: The first day of the month.
    value double: Its value.
    basis varchar: given; spread (interpolated from longer periods or across a gap); or grown (extrapolated at the
        entered rate).
*/
{% macro with_growth(table) -%}
    select * from {{ table }}
    union all
    select
        latest.* exclude (stride) replace (
            {{ months_later('latest.month', 'steps.n * latest.stride') }} as month,
            latest.value * pow(1 + growth.pct / 100, steps.n * latest.stride / 12) as value,
            'grown' as basis
        )
    from (
        select
            *,
            if(class is not null and count(*) over (partition by driver, area, fuel, class) >= 12, 12, 1) as stride
        from {{ table }}
        qualify row_number() over (partition by driver, area, fuel, class order by month desc) <= stride
    ) as latest
    inner join growth using (driver)
    cross join span
    cross join unnest(range(1, datediff('month', latest.month, span.horizon_month) // latest.stride + 1)) as steps (n)
{%- endmacro %}
with span as (
    select
        max(last_month) as last_month,
        max(horizon_month) as horizon_month
    from {{ ref('sales.series') }}
),

growth as (
    select
        lower(unnest(map_keys(entered))) as driver,
        unnest(map_values(entered)) as pct
    from (select {{ setting('sales_forecast.driver_growth_pct') }}::map (varchar, double) as entered)
),

used as (
    select unnest(variables) as driver from {{ ref('raw.sales_equations') }}
    union
    select lower({{ national_drivers() }})
    union
    select unnest(['price', lower({{ setting('sales_forecast.price_index') }})])
    from {{ ref('raw.sales_equations') }}
    where list_contains(variables, 'real_price')
),

readings as (
    select
        variable as driver,
        area,
        fuel,
        class,
        period,
        period_months,
        value
    from {{ ref('sales.readings') }}
    where variable = 'price' and variable in (select driver from used)
    {% if has('raw.drivers') %}
        union all by name
        select * rename (variable as driver) from ({{ named_drivers(ref('raw.drivers'), 'select driver from used') }})
    {% endif %}
),

spread as (
    {{ spread_to_months('readings', 'driver, area, fuel, class') }}
),

monthly as (
    select
        * exclude (is_spread),
        if(is_spread, 'spread', 'given') as basis
    from spread
),

nominal as (
    {{ with_growth('monthly') }}
),

indices as (
    select
        nominal.area,
        nominal.month,
        nominal.value / nullif(
            arg_max(nominal.value, nominal.month) filter (nominal.month <= span.last_month)
                over (partition by nominal.area), 0
        ) as level
    from nominal
    cross join span
    where nominal.driver = lower({{ setting('sales_forecast.price_index') }})
),

deflated as (
    select prices.* replace ('real_price' as driver, prices.value / indices.level as value)
    from nominal as prices
    left join {{ ref('sales.lineage') }} as lineage on prices.area = lineage.area
    inner join indices
        on prices.month = indices.month and coalesce(lineage.ancestor = indices.area, indices.area is null)
    where prices.driver = 'price' and indices.level > 0
    qualify
        row_number() over (
            partition by prices.area, prices.fuel, prices.class, prices.month
            order by indices.area is null, lineage.steps
        ) = 1
),

everything as (
    select * from nominal
    union all
    {{ with_growth('deflated') }}
)

select
    *,
    concat(driver, ' of ' || fuel || ' ' || class, ' in ' || area) as source
from everything
qualify row_number() over (partition by source, month order by basis = 'grown', value) = 1
