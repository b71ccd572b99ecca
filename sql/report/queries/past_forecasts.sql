/*
purpose: What happened, and each past forecast of it.
*/
{% set table = 'mart.backtest_ahead' if has('mart.backtest_ahead') else 'mart.backtest_history' %}
select
    series,
    period || ' ' || measure as figure,
    null::date as as_of,
    year,
    actual,
    null::double as forecast,
    null::double as p10,
    null::double as p90
from {{ ref(table ~ '_actuals') }}
union all
select
    series,
    period || ' ' || measure as figure,
    as_of,
    year,
    actual,
    forecast,
    p10,
    p90
from {{ ref(table) }}
order by all
