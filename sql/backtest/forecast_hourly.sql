/*
purpose: The test year by every method of the hourly forecast, net of installed solar as the meters are.
grain: method, series, test_year, hour_start_utc
backtest: true_weather
test_years: backtest.load_years
columns:
    method
    series
    test_year
    hour_start_utc
    predicted_mw
*/
{% set solar = ref('climate.past_solar') if has('climate.past_solar') else none %}
{% set net = net_of_solar('predictions', solar, ['predicted_mw']) %}
with predictions as (
    select
        method,
        series,
        hour_start_utc,
        {{ fold().test_year }} as test_year,
        load_mw as predicted_mw
    from {{ ref('layers.all_methods_hourly') }}
    where scenario = 'base' and load_mw is not null
)

select * from {{ net }}
