/*
purpose: Series and test years that some methods could not predict.
severity: warn
remedy: The weather methods need two training years of load with weather, and the test year's weather. The profile
    model must also be stable. Compare methods on the cases that they share, in mart.backtest_scores.
*/
with scores as (
    select * from {{ ref('mart.backtest_scores') }}
),

cases as (
    select distinct
        series,
        test_year
    from scores
),

methods as (
    select distinct method from scores
    {% if has('plan.weather_hourly_forecast') %}
        union
        select 'weather' as method
    {% endif %}
)

select
    {{ opening_name() }} || ' has no score in ' || test_year || ' for '
    || string_agg(method, ', ' order by method) || '.' as message
from cases
cross join methods
anti join scores using (series, test_year, method)
group by series, test_year
