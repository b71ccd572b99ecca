/*
purpose: Series and test years that some methods could not predict.
severity: warn
remedy: The weather methods need two training years of load with weather, and the test year's weather. The profile
    model must also be stable. Compare methods on the cases that they share, in mart.backtest_scores.
*/
with scores as (
    select * from {{ ref('mart.backtest_scores') }}
),

methods as (
    select method from scores
    {% if has('weather.response_hourly_forecast') %}
        union
        select 'weather' as method
    {% endif %}
)

select
    series || ' has no score in ' || test_year || ' for ' || string_agg(method, ', ' order by method) || '.' as message
from (select distinct series, test_year from scores)
cross join (select distinct method from methods)
anti join scores using (series, test_year, method)
group by series, test_year
