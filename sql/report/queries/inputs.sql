/*
purpose: The files behind the tables. A build of a selection rests on those of the builds before it too.
*/
with whole as (
    select coalesce(max(build_id), 0) as whole_id from {{ ref('meta.builds') }}
    where len(selectors) = 0
)

select
    path,
    arg_max(bytes, build_id) as bytes,
    arg_max(sha256, build_id) as sha256
from {{ ref('meta.build_inputs') }}
cross join whole
where build_id >= whole_id
group by path
order by all
