/*
purpose: Each month's sales, customers and use per customer as predicted from the years before the test year, beside
    what happened and the last of those years repeated. `peakhouse backtest` writes it.
grain: fuel, area, class, target, test_year, month
columns:
    fuel
    area
    class
    target varchar: sales, customers or use_per_customer.
    test_year: The first year that the fit did not see.
    month date: The first day of the billing month.
    years_ahead integer: 1 in the test year, up to 3.
    actual double: What happened.
    predicted double: The prediction.
    repeated double: The same month of the year before the test year.
*/
{% macro targets(table) -%}
    unnest([{{ table }}.sales, {{ table }}.customers, {{ table }}.sales / nullif({{ table }}.customers, 0)])
{%- endmacro %}
with stacked as (
    select
        fuel,
        area,
        class,
        predictions.test_year,
        predictions.month,
        year(predictions.month) - predictions.test_year + 1 as years_ahead,
        unnest(['sales', 'customers', 'use_per_customer']) as target,
        {{ targets('happened') }} as actual,
        {{ targets('predictions') }} as predicted,
        {{ targets('earlier') }} as repeated
    from {{ ref('backtest.sales_predictions') }} as predictions
    inner join {{ ref('sales.history') }} as happened using (fuel, area, class, month)
    inner join {{ ref('sales.history') }} as earlier using (fuel, area, class)
    where earlier.month = make_date(predictions.test_year - 1, month(predictions.month), 1)
)

select * from stacked
where actual is not null and predicted is not null
