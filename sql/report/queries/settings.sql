/*
purpose: The settings of the last build, with every default filled in.
*/
select settings
from {{ ref('meta.builds') }}
order by build_id desc
limit 1
