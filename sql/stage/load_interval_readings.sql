/*
purpose: An hour of load from readings of less than an hour, such as 15 minutes: their mean, weighted by time. An hour
    that is under half covered has no load.
grain: series, hour_start_utc, file_id
columns:
    series
    hour_start_utc
    file_id
    file_row: The hour's first row.
    load_mw
    quality
    covered_minutes double: How much of the hour has a value.
    repeated_rows integer: Readings left out because a later row has the same time.
*/
with placed as (
    {{ readings_in_utc(
        ref('raw.load'), ref('raw.load_files'), ref('stage.load_clock_conventions'),
        ref('stage.clock_days'), ref('stage.clock_changes'), ref('stage.reading_span'),
        key='series', values='value_as_read', hourly=false
    ) }}
),

readings as (
    select
        series,
        file_id,
        file_row,
        quality,
        grid_minute,
        60 * minutes::integer as step,
        stamped = 'end' as is_end,
        {{ reading_mw('value_as_read') }} / if(quality = 'clock_split', 2, 1) as load_mw,
        -- Seconds run from the stamp into its interval, so backwards where stamps are ends.
        if(is_end, -epoch(instant) - step, epoch(instant))::bigint as stamp_second
    from placed
),

held as (
    select
        *,
        if(is_end, -1, 1) * 60 * grid_minute as grid_second,
        ((stamp_second - grid_second) % 3600 + 3600) % 3600 as into_hour,
        lead(stamp_second) over (
            partition by file_id, series order by stamp_second, load_mw is not null, file_row
        ) - stamp_second as to_next,
        -- A reading holds until the next, but not over a gap. One that is off the grid may bridge a grid point.
        least(to_next, if(into_hour % step = 0, step, 2 * step), 3600 - into_hour) as seconds
    from readings
),

hours as (
    select
        series,
        file_id,
        make_timestamp(1000000 * if(is_end, into_hour - stamp_second - 3600, stamp_second - into_hour))
            as hour_start_utc,
        min(file_row) as file_row,
        min(quality) as quality,
        coalesce(sum(seconds) filter (load_mw is not null), 0) as covered_seconds,
        {{ exact_sum('load_mw * seconds') }} as mw_seconds,
        count(*) filter (to_next = 0 and load_mw is not null) as repeated_rows
    from held
    group by all
)

select
    *,
    covered_seconds / 60 as covered_minutes,
    if(covered_seconds >= 1800, mw_seconds / covered_seconds, null) as load_mw
from hours
