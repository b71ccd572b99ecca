/*
purpose: Series that an origin of a backtest could not forecast, though they have an outcome after it.
severity: warn
remedy: They are not in its scores. A series needs two years before an origin; `--years` chooses later ones.
*/
with forecasts as (
    select distinct
        series,
        test_year
    from {{ ref('backtest.ahead_forecasts') }}
),

origins as (
    select distinct test_year from forecasts
),

wanted as (
    select distinct
        actuals.series,
        origins.test_year
    from {{ ref('backtest.outcomes') }} as actuals
    inner join origins on actuals.year = origins.test_year
)

select series || ' has no forecast that starts in ' || string_agg(test_year, ', ' order by test_year) || '.' as message
from wanted
anti join forecasts using (series, test_year)
group by series
union all
select 'No origin gave a forecast.' as message
from origins
having count(*) = 0
