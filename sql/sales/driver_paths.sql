/*
purpose: Correlated paths of the drivers, as departures from their forecasts. A driver with under three past changes
    has none.
grain: path_number, source
columns:
    path_number integer: The path.
    source varchar: The driver in words.
    is_run boolean: Whether the path goes through the equations.
    is_relative boolean: Whether the departures are in the driver's logarithm.
    departures double[]: The departure at the last month of sales, which is 0, and after each further year.
*/
{% set span %}
    select datediff('month', max(last_month), max(end_month)) // 12 + 1 as years from {{ ref('sales.series') }}
{% endset %}
select * from {{ step(
    'paths.draw_paths',
    {'growth': 'from ' ~ ref('sales.driver_growth'), 'span': span},
    paths=setting('sales_forecast.paths'), draws=setting('sales_forecast.draws'), seed=setting('sales_forecast.seed')
) }}
