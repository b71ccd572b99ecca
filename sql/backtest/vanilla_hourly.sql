/*
purpose: The test year by Hong's vanilla regression, the field's usual benchmark.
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
{% set test %}
    from {{ ref('weather.response_weather') }} where year = {{ fold().test_year }} and temp_c is not null
{% endset %}
{% set predicted = step('vanilla.predict', {
    'series': 'select series from ' ~ ref('weather.response_series') ~ ' where shortfall is null',
    'training': 'from ' ~ ref('weather.response_hours') ~ ' where load_mw + temp_c is not null',
    'test': test
}) %}
select
    *,
    'vanilla' as method,
    {{ fold().test_year }} as test_year
from {{ net_of_solar(predicted, solar, ['predicted_mw']) }}
