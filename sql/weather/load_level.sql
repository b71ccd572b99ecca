/*
purpose: The trend that is taken out of load before it is correlated: the mean of the 365 days around each day, or
    of the first or last 365 near the ends. A whole year holds no season, and follows growth and steps.
grain: series, day
joins: as_written
batches: core.load_hourly.series
columns:
    series
    day
    level_mw double: The mean load over that year, or over the whole history if that is shorter.
*/
with days as (
    select
        series,
        day,
        {{ exact_mean('if(coalesce(is_fitted, true), load_mw, null)') }} as mean_mw
    from {{ ref('core.load_hourly') }}
    inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
    group by series, day
),

years as (
    select
        series,
        day,
        {{ exact_mean('mean_mw', 'over (partition by series order by day rows 364 preceding)') }} as level_mw,
        least(greatest(day + 182, min(day) over whole + 364), max(day) over whole) as last_day
    from days
    window whole as (partition by series)
)

select
    this.series,
    this.day,
    ending.level_mw
from years as this
inner join years as ending on this.series = ending.series and this.last_day = ending.day
