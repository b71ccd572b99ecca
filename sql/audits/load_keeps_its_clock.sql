/*
purpose: Days on which the load seems to be on another clock, and which are therefore kept out of the fits.
severity: warn
remedy: If the clock is wrong, put these lines in peakhouse.toml. If the load is real, write [[clean.accept]] in place
    of [[clean.correct]], and leave out `shift_hours`.
*/
{{ need(setting('clean.repair'), 'repair = true under [clean]') }}
with found as (
    select * from {{ ref('stage.load_faults') }}
    where rule = 'clock_shift'
),

spans as (
    select spans.*
    from {{ ref('stage.load_wrong_clocks') }} as spans
    semi join found on spans.series = found.series and hour_start_utc between first_hour_utc and last_hour_utc
)

select
    'The load of ' || {{ name_text() }} || ' runs ' || abs(late_hours) || ' hours '
    || if(late_hours > 0, 'late', 'early') || ' from ' || {{ clock_text('first_hour_utc') }}
    || ' UTC, and is not fitted.' || concat_ws(
        chr(10) || '    ', '', '[[clean.correct]]', 'series = ' || to_json(series),
        'first = ' || strftime({{ on_wall_clock('first_hour_utc') }}, '%Y-%m-%dT%H:%M:%S'),
        'last = ' || strftime({{ on_wall_clock('last_hour_utc') }}, '%Y-%m-%dT%H:%M:%S'),
        'shift_hours = ' || -late_hours
    ) as message
from spans
