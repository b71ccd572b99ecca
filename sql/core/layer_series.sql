/*
purpose: The series that layers can be in, with the span of their history.
grain: series
was: stage.layer_series
columns:
    series
    is_only boolean: Whether the project has no other.
    first_year integer: The first year with load.
    last_day date: The last day with load.
*/
{{ need(has('raw.layers'), 'a [layer.NAME] table') }}
select
    series,
    count(*) over () = 1 as is_only,
    year(min(hour_start_local)) as first_year,
    max(hour_start_local)::date as last_day
from {{ ref('core.load_hourly') }}
where load_mw is not null
group by series
