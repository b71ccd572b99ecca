/*
purpose: Every row of send-out and of monthly peaks can be used.
remedy: Correct the row, or set `unit`, `area`, `columns` or `where` for its source in peakhouse.toml.
*/
select path || ', row ' || min(file_row) || ': ' || min(fault) as message
from {{ ref('peaks.design_readings') }}
where fault is not null
group by path, regexp_replace(fault, '\d+', '')
