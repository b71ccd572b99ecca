/*
purpose: Changes of level or clock, which may be real and so are left as they are.
severity: note
remedy: `peakhouse check` lists them. [[clean.correct]] puts one right, and [[clean.accept]] ends its report.
*/
select
    series || ': ' || count(*) || ' ' || replace(rule, '_', ' ') || '(s) in the ' || source || ', the first from '
    || {{ clock_text('min(first_hour_utc)') }} || ' UTC.' as message
from {{ ref('mart.data_issues') }}
where rule in ('level_shift', 'clock_shift') and action = 'flagged'
group by source, series, rule
