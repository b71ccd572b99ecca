/*
purpose: Temperatures that their publisher marks as suspect.
severity: note
remedy: They are left out, and filled as any gap is. `peakhouse check` lists them.
*/
select
    {{ opening_name(noun='Station') }} || ': ' || {{ count_text('count(*)', 'temperature') }}
    || ' marked as suspect by the publisher, the first at ' || {{ clock_text('min(first_hour_utc)') }} || ' UTC.'
        as message
from {{ ref('stage.reading_issues') }}
where rule = 'source_flag'
group by series
