/*
purpose: Changes of level or clock, which may be real and so are left as they are.
severity: note
remedy: `peakhouse check` lists them. [[clean.correct]] corrects one, and [[clean.accept]] stops it being reported.
*/
select
    'The ' || source || ' of ' || if(source = 'load', {{ name_text() }}, {{ name_text(noun='station') }}) || ' has '
    || count(*) || ' ' || replace(rule, '_', ' ')
    || if(count(*) = 1, ', from ', 's, the first from ') || {{ clock_text('min(first_hour_utc)') }}
    || ' UTC.' as message
from {{ ref('mart.data_issues') }}
where rule in ('level_shift', 'clock_shift') and action = 'flagged'
group by source, series, rule
