/*
purpose: Averaging years flattens their heat waves and cold snaps. This sets the averaged shape's duration curve
    beside that of a typical year of history, from the last ten whole years. Empty if extremes are not kept.
grain: series, share_below
columns:
    series
    share_below double: The share of the year's ordinary hours with a lower load.
    composite_index double: The averaged shape at that share.
    detrended double: History at that share: the median over its years.
*/
{% set shares = [
    0, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5,
    0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99, 0.995, 0.998, 0.999, 0.9995, 1,
] %}
-- Years are counted back from the end of the history, so that the newest is whole.
with history_ends as (
    select
        series,
        max(last_hour_utc) as last_hour_utc
    from {{ ref('shape.weeks') }}
    where {{ setting('shape.keep_extremes') }} and not {{ is_classic() }}
    group by all
),

years as (
    select
        hours.series,
        date_diff('hour', hours.hour_start_utc, history_ends.last_hour_utc) // 8766 as age_years,
        quantile_cont(hours.detrended, {{ shares }}) as curve
    from {{ ref('shape.decomposition') }} as hours
    inner join history_ends on hours.series = history_ends.series
    where hours.weekly_index is not null and age_years < 10
    group by all
    having count(*) >= 7500
),

history as (
    select
        series,
        share_below,
        median(detrended) as detrended
    from (select series, unnest({{ shares }}) as share_below, unnest(curve) as detrended from years)
    group by all
),

-- Every year has a month's first four slots, but the fifth only now and then.
averaged as (
    select
        series,
        unnest({{ shares }}) as share_below,
        unnest(curve) as composite_index
    from (
        select
            series,
            quantile_cont(weekly_index * hourly_index, {{ shares }}) as curve
        from {{ ref('shape.index_average') }}
        where slot % 5 <> 0
        group by all
    )
)

select
    history.series,
    history.share_below,
    averaged.composite_index,
    history.detrended
from history
inner join averaged using (series, share_below)
