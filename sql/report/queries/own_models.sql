/*
purpose: The tables and audits that the project adds, or puts in the place of Peakhouse's.
*/
select
    model,
    origin,
    sha256(rendered_sql) as sha256
from {{ ref('meta.models') }}
where origin <> 'peakhouse'
order by all
