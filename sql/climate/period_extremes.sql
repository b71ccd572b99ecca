/*
purpose: The highest or lowest temperature of one complete month, season or year.
grain: series, period, tail, measure, year
was: weather.period_extremes
columns:
    series
    period varchar: 01 to 12, a season's name, or annual.
    tail varchar: cold or hot.
    measure varchar: hour for the days' highs and lows, or day for their means.
    year: The year in which the period starts. An `annual` period starts six months from the tail's own most extreme
        month, so that one winter or summer is never counted twice.
    temp_c
*/
with months as (
    select
        series,
        year,
        month,
        unnest(['hot', 'hot', 'cold', 'cold']) as tail,
        unnest(['hour', 'day', 'hour', 'day']) as measure,
        unnest([highest_c, hottest_day_c, lowest_c, coldest_day_c]) as extreme_c,
        if(tail = 'hot', 1, -1) as sign
    from {{ ref('climate.series_monthly') }}
    where is_complete
),

month_means as (
    select
        series,
        month,
        {{ weather_mean('mean_c') }} as mean_c
    from {{ ref('climate.series_monthly') }}
    where is_complete
    group by series, month
),

year_starts as (
    select
        series,
        unnest(['hot', 'cold']) as tail,
        (unnest([first(month order by mean_c desc, month asc), first(month order by mean_c, month)]) + 5) % 12 + 1
            as first_month
    from month_means
    group by series
),

placed as (
    select * replace (year + if(period = 'annual', -(month < first_month)::integer, year_offset) as year)
    from months
    inner join year_starts using (series, tail)
    inner join {{ periods_of(ref('core.seasons')) }} using (month)
)

select
    series,
    period,
    tail,
    measure,
    year,
    sign * max(sign * extreme_c) as temp_c
from placed
group by series, period, tail, measure, year, sign, period_months
having count(extreme_c) = period_months
