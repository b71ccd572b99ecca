/*
purpose: Series that are forecast for part of the year only, or that take some weeks' shape from the nearest week.
severity: warn
remedy: shape.coverage shows which weeks. More history would fill them.
*/
select
    if(
        bool_or(is_partial),
        {{ opening_name() }} || ' has only isolated weeks or part of a year, so its forecast is for those weeks only ('
        || count(*) filter (is_covered) || ' of 60 slots). Its annual peak and energy count just those weeks.',
        {{ opening_name() }} || ' has no history for '
        || {{ count_text('count(*) filter (days_to_history > 0)', 'week') }}
        || ' of the year. The nearest week''s shape stands in.'
    ) as message
from {{ ref('shape.coverage') }}
group by series
having max(days_to_history) > 0 and if(bool_or(is_partial), bool_or(is_covered), bool_and(is_covered))
