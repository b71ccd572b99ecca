/*
purpose: The files behind the tables. A build of a selection rests on those of the builds before it too.
*/
select
    path,
    arg_max(bytes, build_id) as bytes,
    arg_max(sha256, build_id) as sha256
from {{ ref('meta.build_inputs') }}
where
    build_id
    >= (select coalesce(max(builds.build_id), 0) from {{ ref('meta.builds') }} as builds where len(selectors) = 0)
group by path
order by all
