/*
purpose: Every row of the user's hourly cases has a date.
remedy: Give it a `date`, or a `timestamp` like 2030-01-31 17:00. For other forms, name the column under
    [[hourly_cases]] with `columns.date`, and set `date_format`.
*/
select distinct format('{}, row {}: there is no date that can be read.', path, file_row) as message
from {{ ref('risk.case_months') }}
where month is null
