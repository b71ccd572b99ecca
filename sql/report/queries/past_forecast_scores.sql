/*
purpose: The errors of past forecasts and of two simple rivals, by years ahead.
*/
{% set table = 'mart.backtest_ahead' if has('mart.backtest_ahead') else 'mart.backtest_history' %}
select
    series,
    period || ' ' || measure as figure,
    years_ahead,
    forecasts,
    mape_pct,
    no_growth_mape_pct,
    trend_mape_pct,
    bias_pct,
    within_pct,
    width_pct
from {{ ref(table ~ '_scores') }}
order by all
