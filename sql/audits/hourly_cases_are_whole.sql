/*
purpose: Months of the user's hourly cases that have too few hours to count.
severity: warn
remedy: Their quarters are left out of the expected peak factors. Give one row for every hour.
*/
select
    format(
        '{}, from row {}: case {} of {} has only {:,} hours in month {} of the weather year {}.',
        path, file_row, scenario, series, hours, month, weather_year
    ) as message
from {{ ref('risk.case_months') }}
where month is not null and not is_whole and not has_repeats
