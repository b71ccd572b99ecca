/*
purpose: Meter readings that were dropped or adjusted, such as repeats.
severity: warn
remedy: If that is not what the files mean, correct them, or set `clock` or `stamped` under [[meters]].
*/
select
    format('{:,}', readings) || ' meter reading(s) '
    || case fault
        when 'repeat' then 'repeat another, and were counted once'
        when 'conflict' then 'differ from another for the same time, and the later file and row won'
        when 'no_such_hour' then 'are in an hour that the clock skipped, and were left out'
        when 'unknown_interval' then 'are not a steady 5 to 60 minutes apart, and were left out'
        else 'run from one hour into the next, and were counted in the hour of their stamp'
    end
    || '. The first: ' || minimum_case || '.' as message
from {{ ref('enduse.meter_faults') }}
