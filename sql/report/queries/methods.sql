/*
purpose: Every method's annual peak and energy in the base scenario.
*/
select
    series,
    method,
    year,
    peak_mw,
    energy_mwh
from {{ ref('mart.method_comparison') }}
where scenario = 'base'
order by all
