/*
purpose: Every row of [[history]] has a period, and figures that can be true.
remedy: Correct the row, or set `columns` or `where` under [[history]].
*/
select path || ', row ' || min(file_row) || ': ' || arg_min(fault, file_row) as message
from {{ ref('core.history_readings') }}
where fault is not null
group by path, right(fault, 20)
