/*
purpose: Changes of level or clock, which may be real and so are left as they are.
severity: note
remedy: `peakhouse check` lists them. [[clean.correct]] puts one right, and [[clean.accept]] ends its report.
*/
select
    'The ' || source || ' of ' || if(source = 'load', {{ named() }}, {{ named(noun='station') }}) || ' has '
    || if(rule = 'level_shift', {{ counted('count(*)', 'level shift') }}, {{ counted('count(*)', 'clock shift') }})
    || if(count(*) = 1, ', from ', ', the first from ') || {{ clock_text('min(first_hour_utc)') }} || ' UTC.' as message
from {{ ref('mart.data_issues') }}
where rule in ('level_shift', 'clock_shift') and action = 'flagged'
group by source, series, rule
