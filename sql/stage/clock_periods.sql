/*
purpose: A period in which a source's clock keeps one offset from UTC, such as one summer of daylight time.
grain: clock, start_utc
columns:
    clock
    start_utc timestamp: The period's first hour.
    offset_minutes integer: How far the clock is ahead of UTC.
*/
{{ need(has('raw.load') or has('raw.weather'), 'a [[load]] source') }}
with files as (
    {% for kind in ('load', 'weather') if has('raw.' ~ kind) %}
        {{ 'union all' if not loop.first else '' }}
        select clock from {{ ref('raw.' ~ kind ~ '_files') }}
    {% endfor %}
),

clocks as (
    select distinct clock from files
),

offsets as (
    select
        clocks.clock,
        hours.hour_start_utc as start_utc,
        {{ clock_offset(
            'clocks.clock',
            'hours.hour_start_utc',
            "date_diff('minute', hours.hour_start_utc, hours.hour_start_standard)",
        ) }} as offset_minutes
    from {{ ref('stage.clock_hours') }} as hours
    cross join clocks
)

select
    clock,
    start_utc,
    offset_minutes
from offsets
qualify offset_minutes is distinct from lag(offset_minutes) over (partition by clock order by start_utc)
