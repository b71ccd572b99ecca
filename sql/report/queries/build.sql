/*
purpose: The last build, and the last backtest.
*/
with build as (
    {{ last_build(ref('meta.builds'), ref('meta.models')) }}
),

backtest as (
    {% if has('meta.backtests') %}
        select
            started_utc as backtest_utc,
            train_years
        from {{ ref('meta.backtests') }}
        where train_years is not null
        order by backtest_id desc
        limit 1
    {% else %}
        select null as backtest_utc
    {% endif %}
)

select *
from build
full outer join backtest on true
