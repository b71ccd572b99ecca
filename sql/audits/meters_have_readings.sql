/*
purpose: The meter files have values.
severity_as_of: warn
remedy: Check that `value` under [[meters]] names the right column, and that the files are whole.
*/
select 'The meter files have no values, ' || min(files.path) || ' among them.' as message
from {{ ref('raw.meter_files') }} as files
left join {{ ref('enduse.meter_counts') }} as counts using (file_id)
having coalesce(sum(counts.readings - counts.missing), 0) = 0
