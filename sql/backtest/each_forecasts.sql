/*
purpose: A forecast of energy or a peak {from a past origin|for the test year}, made with nothing later,
    beside two simple rivals.
grain: series, measure, period, test_year, year
backtest: {ahead|blind}
test_years: backtest.origins
for_each: ahead, history
columns:
    series: The series, or the group.
    measure varchar: energy or peak.
    period varchar: A season's name, or annual.
    test_year: The first year of the forecast.
    year: The year in which the period starts.
    forecast double: Percentile 50 of mart.forecast_range, with all uncertainty.
    p10 double: Its percentile 10.
    p90 double: Its percentile 90.
    no_growth double: The last year's energy, or the mean of the last three peaks.
    trend double: A straight line through the logarithms of the last ten years.
*/
{{ need(each == 'ahead' or (has('raw.history') and not has('core.load_hourly')), '[[history]] without [[load]]') }}
{{ need(has('risk.full_range') or has('risk.formula_range'), 'a [[load]] or [[history]] source') }}
with span as (
    select min(year) as test_year from {{ ref('core.forecast_years') }}
),

ranges as (
    {% for table in ('risk.full_range', 'risk.formula_range') if has(table) %}
        {{ '' if loop.first else 'union all by name' }}
        select * from {{ ref(table) }}
    {% endfor %}
),

percentiles as (
    select
        *,
        unnest(['energy', 'peak']) as measure,
        unnest([energy_mwh, peak_mw]) as amount
    from ranges
    where scenario = 'base'
),

forecasts as (
    select
        series,
        measure,
        period,
        year,
        max(amount) filter (percentile = 50) as forecast,
        max(amount) filter (percentile = 10) as p10,
        max(amount) filter (percentile = 90) as p90
    from percentiles
    group by series, measure, period, year
),

recent as (
    select
        *,
        row_number() over (partition by series, measure, period order by year desc) as age
    from {{ ref('backtest.outcomes') }}
    qualify age <= 10
),

rivals as (
    select
        series,
        measure,
        period,
        {{ exact_mean("if(age <= if(measure = 'energy', 1, 3), actual, null)") }} as no_growth,
        avg(year) as middle_year,
        avg(ln(actual) order by year) as middle_log,
        if(count(*) > 1, regr_slope(ln(actual), year order by year), 0) as slope
    from recent
    group by series, measure, period
)

select
    forecasts.*,
    span.test_year,
    rivals.no_growth,
    exp(rivals.middle_log + rivals.slope * (forecasts.year - rivals.middle_year)) as trend
from forecasts
inner join rivals using (series, measure, period)
cross join span
where forecasts.forecast is not null and coalesce(forecasts.year - span.test_year < {{ backtest().years_ahead }}, true)
