/*
purpose: The errors of past forecasts and of two simple rivals, by years ahead.
*/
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
from {{ ref('mart.backtest_ahead_scores') }}
order by all
