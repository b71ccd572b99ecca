/*
purpose: The exponential trend through history, in pieces. `classic` has one piece. The default has one for each
    year, and more where the load steps or turns.
grain: series, start_utc
joins: as_written
batches: shape.weeks.series
columns:
    series
    start_utc timestamp: Where the piece starts. It runs to the next, and the first also runs back.
    trend_mw: The trend at that start.
    growth_pct
    log_level_error double: The standard error of ln(trend_mw).
    rate_error double: The standard error of the continuous yearly rate, ln(1 + growth_pct / 100).
*/
{% if setting('shape.preset') == 'classic' %}
    with fits as (
        select
            series,
            {{ udf('trend.fit_single_trend', of_series=true) }}(
                series, list({{ epoch_hours('hour_start_utc') }}), list(load_mw)
            ) as pieces
        from {{ ref('shape.hours') }}
        group by series
    ),
{% else %}
    with days as (
        select
            series,
            week_start + (hour_of_week // 24)::integer as day,
            {{ exact_mean('load_mw') }} as mean_mw,
            -- Part days and holidays are used only by a series that has nothing else.
            count(*) >= 22 and count(holiday) = 0 as is_ordinary
        from {{ ref('shape.hours') }}
        group by series, day
        qualify is_ordinary = max(is_ordinary) over (partition by series)
    ),

    local_fits as (
        select
            series,
            {{ udf('trend.fit_yearly_trends', of_series=true) }}(
                series, list(day - date '1970-01-01'), list(mean_mw)
            ) as pieces
        from days
        group by series
    ),

    -- The fit counts time on the wall clock.
    fits as (
        select
            series,
            list_transform(pieces, lambda piece: struct_update(
                piece,
                start_hour := {{ epoch_hours(local_to_utc(from_epoch_hours("piece['start_hour']"))) }}
            )) as pieces
        from local_fits
    ),
{% endif %}

pieces as (
    select
        series,
        unnest(pieces, recursive := true) as piece
    from fits
)

select
    series,
    log_level_error,
    rate_error,
    {{ from_epoch_hours('start_hour') }} as start_utc,
    exp(log_level) as trend_mw,
    {{ rate_to_growth('rate') }} as growth_pct
from pieces
