/*
purpose: What happened, and each past forecast of it.
*/
select
    series,
    period || ' ' || measure as figure,
    null::date as as_of,
    year,
    actual,
    null::double as forecast,
    null::double as p10,
    null::double as p90
from {{ ref('mart.backtest_ahead_actuals') }}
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
from {{ ref('mart.backtest_ahead') }}
order by all
