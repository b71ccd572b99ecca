/*
purpose: Meter readings with no value.
severity: note
remedy: Their days are scaled up for monthly energy, and left out of the daily shapes.
*/
select
    path || coalesce(
        ' has no value in ' || format('{:,} of {:,}', sum(missing)::bigint, sum(readings)::bigint) || ' readings.',
        ' has no readings.'
    ) as message
from {{ ref('raw.meter_files') }}
left join {{ ref('enduse.meter_counts') }} using (file_id)
group by file_id, path
having coalesce(sum(missing), {{ 0 if setting('as_of') else 1 }}) > 0
