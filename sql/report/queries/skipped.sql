/*
purpose: The input that would turn on each table that the last whole build skipped.
*/
select model, needs
from {{ ref('meta.build_models') }}
where
    status = 'skipped'
    and build_id = (select max(builds.build_id) from {{ ref('meta.builds') }} as builds where len(selectors) = 0)
order by all
