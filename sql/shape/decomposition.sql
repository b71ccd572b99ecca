/*
purpose: Each fitted hour with its trend divided out, and its weekly index: the mean of 24 detrended hours, 11
    before to 12 after. Its hourly index is the one over the other. Holidays are stepped over, and have no indices.
grain: series, hour_start_utc
joins: as_written
batches: shape.trend.series
columns:
    series
    hour_start_utc
    week_start
    hour_of_week
    detrended double: Load over trend.
    weekly_index
*/
with pieces as (
    {{ trend_pieces(ref('shape.trend')) }}
),

detrended as (
    select
        hours.series,
        hours.hour_start_utc,
        hours.week_start,
        hours.hour_of_week,
        hours.holiday is not null as is_holiday,
        24 * (hours.week_start - date '1970-01-01') + hours.hour_of_week as position,
        hours.load_mw / pieces.trend_mw
        / exp(pieces.rate * {{ years_between('pieces.start_utc', 'hours.hour_start_utc') }}) as detrended
    from {{ ref('shape.hours') }} as hours
    inner join pieces
        on
            hours.series = pieces.series
            and hours.hour_start_utc >= pieces.from_utc
            and hours.hour_start_utc < pieces.until_utc
),

-- With no adjoining week, a week wraps round: its Saturday precedes its Sunday.
padded as (
    select
        *,
        false as is_padding
    from detrended
    union all
    select
        detrended.* replace (detrended.position + if(detrended.hour_of_week < 12, 168, -168) as position),
        true as is_padding
    from detrended
    inner join {{ ref('shape.weeks') }} as weeks
        on detrended.series = weeks.series and detrended.week_start = weeks.week_start
    where (weeks.starts_span and detrended.hour_of_week > 156) or (weeks.ends_span and detrended.hour_of_week < 12)
)

select
    series,
    hour_start_utc,
    week_start,
    hour_of_week,
    detrended,
    if(is_holiday, null, {{ exact_mean('detrended', 'over day_around') }}) as weekly_index
from padded
window
    day_around as (
        partition by series, is_holiday order by position, hour_start_utc rows between 11 preceding and 12 following
    )
qualify not is_padding
