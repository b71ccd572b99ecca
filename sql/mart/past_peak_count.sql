/*
purpose: How many past seasonal peaks fell in each month, hour and day of the week.
grain: series, season, counted_by, number
columns:
    series
    season: summer or winter, as under [peak_seasons].
    counted_by varchar: month, hour_of_day or day_of_week.
    number tinyint: The month, 1 to 12; the hour's start, 0 to 23; or the day, 0 for Sunday to 6.
    label varchar: The same in words.
    peaks integer: The number of peaks.
    share_pct double: Their share of the peaks for which it is known.
*/
with times as (
    select
        series,
        season,
        unnest(['month', 'hour_of_day', 'day_of_week']) as counted_by,
        unnest([month, hour_of_day, day_of_week]) as number,
        unnest([
            monthname(make_date(2000, month, 1)), printf('%02d:00-%02d:00', hour_of_day, hour_of_day + 1), dayname(day)
        ]) as label
    from {{ ref('mart.past_peak') }}
)

select
    *,
    count(*) as peaks,
    100 * peaks / sum(peaks) over (partition by series, season, counted_by) as share_pct
from times
where number is not null
group by series, season, counted_by, number, label
