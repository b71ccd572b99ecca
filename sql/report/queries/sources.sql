/*
purpose: Where each scenario's gross load comes from.
*/
select series, scenario, description, shape, energy_source, peak_source, holds
from {{ ref('mart.plan_sources') }}
order by series asc, scenario = 'base' desc, scenario asc
