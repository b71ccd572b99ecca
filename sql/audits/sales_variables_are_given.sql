/*
purpose: Every variable of a declared equation has a source, and every driver reaches the end of the forecast.
remedy: Add the values under [[drivers]], [[monthly_degree_days]], [[weather]] or [[sales]]. To extend a driver at a
    steady rate, set it under [sales_forecast], as in `driver_growth_pct.income = 1.5`.
*/
with inputs as (
    select
        inputs.*,
        series.*,
        equations.equation_id
    from {{ ref('sales.inputs') }} as inputs
    inner join {{ ref('sales.equations') }} as equations using (subject)
    inner join {{ ref('sales.series') }} as series using (fuel, area, class)
    where equations.is_declared
),

names as (
    select unnest(['price', 'real_price', 'trend', 'month', 'season', 'days', 'billing_days']) as name
    {% if has('raw.drivers') %}
        union
        select {{ driver_name('driver') }} from {{ ref('raw.drivers') }}
    {% endif %}
),

ends as (
    select
        source,
        max(month) as last_given
    from {{ ref('sales.drivers') }}
    group by source
)

select
    'peakhouse.toml, sales_equation[' || equation_id || ']: ' || min({{ sales_series_name() }}) || ' has no '
    || case
        when kind = 'target' then 'customers, so its equation must explain `sales`.'
        when variable = 'real_price'
            then
                '`real_price`. It needs a column `price` in its sales, and the driver `'
                || {{ setting('sales_forecast.price_index') }} || '`; `price_index` under [sales_forecast] '
                || 'names another.'
        when kind = 'driver' then '`' || variable || '`.' || {{ offer_nearest('inputs.variable', 'from names') }}
        else
            '`' || variable || '`. It needs a year of those degree days, or of weather from a station named like the '
            || 'area or listed for it under [stations].'
    end as message
from inputs
where if(kind = 'target', variable <> 'sales' and customer_months = 0, kind <> 'days' and source is null)
group by equation_id, kind, variable
union
select
    'The driver ' || source || ' stops in ' || strftime(ends.last_given, '%Y-%m') || ', and the forecast runs to '
    || strftime(inputs.horizon_month, '%Y-%m') || '.'
    || if(inputs.variable = 'real_price', ' It needs both the price and the price index.', '') as message
from inputs
inner join ends using (source)
where inputs.kind = 'driver' and ends.last_given < inputs.horizon_month
union
select 'peakhouse.toml, sales_forecast.driver_depends_on: no driver ''' || word || ''' serves all areas.' as message
from (select lower({{ national_drivers() }}) as word)
where word not in (select source from ends)
union
select
    'peakhouse.toml, sales_forecast: there is no driver ''' || word || '''.'
    || {{ offer_nearest('word', 'from names') }} as message
from (
    select unnest({{
        setting('sales_forecast.driver_growth_pct') | list + setting('sales_forecast.driver_depends_on') | list
    }}::varchar[]) as word
)
where lower(word) not in (select name from names)
