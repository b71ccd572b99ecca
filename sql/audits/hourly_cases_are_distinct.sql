/*
purpose: No month of the user's hourly cases has more rows than hours.
remedy: Give one row an hour. Tell cases, series and weather years apart by the columns `scenario`, `series` and
    `weather_year`, or by keys under [[hourly_cases]].
*/
select
    format(
        '{}, from row {}: case {} of {} has {:,} rows in month {} of the weather year {}.',
        path, file_row, scenario, series, hours, month, weather_year
    ) as message
from {{ ref('risk.case_months') }}
where has_repeats
