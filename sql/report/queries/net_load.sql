/*
purpose: The peak before and after layers, in some of the years, where there are layers.
*/
with layered as (
    select * from {{ ref('mart.peak_bridge') }}
    where layer_kind is not null
)

select
    series,
    scenario,
    year,
    gross_peak_mw,
    gross_peak_hour_local,
    peak_mw,
    peak_hour_local,
    minimum_mw
from {{ ref('mart.net_load') }}
semi join layered using (series, scenario)
where period = 'annual'
qualify {{ report_some_years() }} and is_group = min(is_group) over (partition by series)
order by all
