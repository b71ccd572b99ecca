/*
purpose: Where each scenario's gross load comes from.
*/
select
    series,
    scenario,
    parent,
    description,
    shape,
    energy_source,
    peak_source,
    holds
from {{ ref('mart.plan_sources') }}
order by all
