/*
purpose: The days that the readings cover, with a margin, and the minute past the UTC hour at which hours start.
    That minute follows the load files, so it is 30 for local hours in India. One row.
columns:
    first_day date: A few days before the first reading.
    last_day date: A few days after the last.
    grid_minute integer: The minute of every hour_start_utc.
*/
{{ need(has('raw.load') or has('raw.weather'), 'a [[load]] source') }}
with files as (
    {% for kind in ('load', 'weather') if has('raw.' ~ kind) %}
        {{ 'union all' if not loop.first else '' }}
        select
            '{{ kind }}' as kind,
            described.clock,
            described.stamped,
            min(readings.stamp) as first_stamp,
            max(readings.stamp) as last_stamp,
            arg_max(readings.utc_offset_minutes, readings.stamp) as own_offset,
            count(readings.minutes) = 0 as is_hourly
        from {{ ref('raw.' ~ kind) }} as readings
        inner join {{ ref('raw.' ~ kind ~ '_files') }} as described on readings.file_id = described.file_id
        group by all
    {% endfor %}
),

offsets as (
    select
        *,
        {{ zone_offset(setting('timezone'), 'last_stamp') }} as local_offset,
        coalesce(own_offset, {{ clock_offset('clock', 'last_stamp', 'local_offset') }}) as file_offset
    from files
),

minutes as (
    select
        *,
        if(
            kind = 'load' and is_hourly,
            minute(last_stamp) - if(stamped = 'middle', 30, 0) - file_offset,
            -local_offset
        ) as minutes_past
    from offsets
)

select
    min(first_stamp)::date - 3 as first_day,
    max(last_stamp)::date + 3 as last_day,
    (first(minutes_past order by kind asc, last_stamp desc, clock asc, stamped asc) % 60 + 60) % 60 as grid_minute
from minutes
