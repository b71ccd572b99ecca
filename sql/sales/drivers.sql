/*
purpose: A month's value of a driver or price that an equation uses. `real_price` is price / price index, in money of
    the last month of sales. With an entered growth rate, a driver is extended from its last value, and a price from its
    last twelve, which keeps its seasonal pattern. Under `as_of`, one with no rate runs on at its mean growth of the
    last ten years, or stays level if it is not always positive.
grain: source, month
columns:
    source varchar: The driver in words, with its area and class.
    driver varchar: Its name in formulas.
    area: Its area; null if it applies to all areas.
    fuel: The fuel of a price.
    class: The class of a price.
    month date: The first day of the month.
    value double: Its value.
    basis varchar: given; spread (interpolated from longer periods or across a gap); or grown (extrapolated).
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
    inner join growth
        on latest.driver = growth.driver
        and (growth.is_entered or (latest.area, latest.fuel, latest.class) is not distinct from growth.owner)
    cross join span
    cross join unnest(range(1, datediff('month', latest.month, span.horizon_month) // latest.stride + 1)) as steps (n)
{%- endmacro %}
with span as (
    select
        max(last_month) as last_month,
        max(horizon_month) as horizon_month
    from {{ ref('sales.series') }}
),

rates as (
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

{% if setting('as_of') %}
    aged as (
        select
            *,
            datediff('month', month, max(month) over own) // 12 as age,
            least((datediff('month', min(month) over own, max(month) over own) + 1) // 12 - 1, 10) as years
        from monthly
        window own as (partition by driver, area, fuel, class)
    ),

    decades as (
        select
            driver,
            (area, fuel, class) as owner,
            {{ exact_mean('if(age = 0, value, null)') }} as last_level,
            {{ exact_mean('if(age = years, value, null)') }} as first_level,
            if(min(value) > 0 and years > 0, 100 * pow(last_level / first_level, 1 / years) - 100, 0) as pct
        from aged
        where age <= greatest(years, 0)
        group by driver, area, fuel, class, years
    ),
{% endif %}

growth as (
    select
        *,
        true as is_entered,
        null as owner
    from rates
    {% if setting('as_of') %}
        union all by name
        select
            *,
            false as is_entered
        from decades
        anti join rates using (driver)
        -- A rate for the real price must not be overruled by a guess at the price.
        where
            driver <> 'price' or 'real_price' not in (select rates.driver from rates)
            or 'price' in (select unnest(variables) from {{ ref('raw.sales_equations') }})
    {% endif %}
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
