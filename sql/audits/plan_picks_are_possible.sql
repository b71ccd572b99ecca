/*
purpose: A source that is selected for one series has data for it, and one selected for all has data for some. No two
    series share an area.
remedy: Add that data, set `area` by series where it has another name there, or select another source.
*/
select message from {{ ref('plan.unmet_picks') }}
where is_error
union all
select
    format(
        '`area` under {} gives all of ''{}'' to each of {}.',
        {{ scenario_table() }}, area, string_agg(series, ' and ' order by series)
    ) as message
from {{ ref('plan.picks') }}
group by scenario, area
having count(*) > 1
