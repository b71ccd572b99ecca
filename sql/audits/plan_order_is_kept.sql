/*
purpose: Calibrations that could not both keep the order of a period's hours and leave no step at its ends.
severity: note
remedy: The step is spread over the periods beside it, so hours of nearly equal load on different days may change
    places. Where energy grows much faster or slower than the shape, set growth_pct to match.
*/
select
    format(
        'In the scenario {}, adjacent targets of {} differ too much to keep the order of hours in {}.',
        scenario, {{ name_text() }}, {{ count_text('count(*)', 'month') }}
    ) as message
from {{ ref('plan.curves') }}
where is_spread
group by scenario, series
