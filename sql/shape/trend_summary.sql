/*
purpose: Where each trend ends, and its growth: the median change over a year, steps left out.
grain: series
columns:
    series
    last_hour_utc timestamp: The last fitted hour.
    trend_mw: The trend at that hour.
    growth_pct
*/
with joints as (
    {{ trend_steps(ref('shape.trend')) }}
),

pieces as (
    select
        *,
        {{ exact_sum('step', 'over (partition by series order by start_utc)') }} as steps
    from joints
),

histories as (
    select
        series,
        min(first_hour_utc) as first_hour_utc,
        max(last_hour_utc) as last_hour_utc
    from {{ ref('shape.weeks') }}
    where is_kept
    group by all
),

-- 24 points a year, back from the end.
points as (
    select
        series,
        unnest(generate_series(last_hour_utc, first_hour_utc, -to_minutes(8766 * 60 // 24))) as point_utc
    from histories
),

levels as (
    select
        points.series,
        points.point_utc,
        pieces.rate,
        ln(pieces.trend_mw) + pieces.rate * {{ years_between('pieces.start_utc', 'points.point_utc') }} as log_level,
        log_level - pieces.steps as stepless,
        stepless - lag(stepless, 24) over (partition by points.series order by points.point_utc) as yearly_change
    from points
    inner join pieces
        on points.series = pieces.series and points.point_utc >= pieces.from_utc and points.point_utc < pieces.until_utc
)

select
    series,
    max(point_utc) as last_hour_utc,
    exp(arg_max(log_level, point_utc)) as trend_mw,
    {{ rate_to_growth('coalesce(median(yearly_change), median(rate))') }} as growth_pct
from levels
group by all
