/*
purpose: The lines that add up to the planning peak. It is a season's peak, so it is scored in that season.
*/
select
    scenario,
    'class_factors' as method,
    series,
    year,
    if(is_total, 'total', 'line') as component,
    if(is_total, '', concat_ws(' / ', kind, class, name)) as part,
    {{ exact_sum('peak_mw') }} as value
from {{ ref('mart.class_peak') }}
where kind = 'planning_peak' or not is_total
group by all
