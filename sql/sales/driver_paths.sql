/*
purpose: One simulated path of a driver, as yearly differences from its forecast. Paths keep the drivers' past
    correlation. A driver with under three years of past growth has none.
grain: path_number, source
columns:
    path_number integer: The path.
    source varchar: The driver in words.
    is_run boolean: Whether it is one of the paths that the equations are run on.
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
