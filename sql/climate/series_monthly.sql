/*
purpose: A series' weather in one month, and whether the month counts toward the normals.
grain: series, year, month
was: weather.series_monthly
columns:
    series
    year
    month
    days integer: The days that have a mean temperature.
    is_complete boolean: Whether at least nine days in ten have one.
    is_normal boolean: Whether it is complete and within the normals' years.
    mean_c
    mean_high_c double: The mean of the days' highs.
    mean_low_c double: The mean of the days' lows.
    highest_c double: The highest of the days' highs; null unless nine days in ten have one.
    lowest_c double: The lowest of the days' lows, likewise.
    hottest_day_c double: The highest of the days' means.
    coldest_day_c double: The lowest of the days' means.
*/
with months as (
    select
        series,
        year(day) as year,
        month(day) as month,
        count(mean_c) as days,
        0.9 * day(last_day(min(day))) as enough_days,
        days >= enough_days as is_complete,
        {{ weather_mean('mean_c') }} as month_mean_c,
        {{ weather_mean('high_c') }} as mean_high_c,
        {{ weather_mean('low_c') }} as mean_low_c,
        if(count(high_c) >= enough_days, max(high_c), null) as highest_c,
        if(count(low_c) >= enough_days, min(low_c), null) as lowest_c,
        max(mean_c) as hottest_day_c,
        min(mean_c) as coldest_day_c
    from {{ ref('climate.series_daily') }}
    group by series, year, month
)

select
    *,
    month_mean_c as mean_c,
    is_complete and {{ is_normal_year('series, month, is_complete') }} as is_normal
from months
