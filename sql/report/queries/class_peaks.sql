/*
purpose: The lines from class energy to the planning peak, in some of the years.
*/
select
    scenario as sales_case,
    line,
    year,
    series as system,
    kind,
    class,
    name,
    is_total,
    peak_mw
from {{ ref('mart.class_peak') }}
qualify {{ report_some_years() }}
order by all
