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
{% set training = 'from ' ~ ref('weather.response_hours') ~ ' where load_mw + temp_c is not null' %}
{% set test %}
    from {{ ref('weather.response_weather') }} where year = {{ fold().test_year }} and temp_c is not null
{% endset %}
{% set predicted = step('vanilla.predict', {'series': 'select series from ' ~ ref('weather.response_series') ~ ' where shortfall is null', 'training': training, 'test': test}) %}
select
    *,
    'vanilla' as method,
    {{ fold().test_year }} as test_year
from ({{ less_past_solar(predicted, ['predicted_mw']) }})
