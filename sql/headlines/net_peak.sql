/*
purpose: The last forecast year's peak before and after layers, where there are any
*/
with layered as (
    select * from {{ ref('mart.peak_bridge') }}
    where layer_kind is not null
)

select
    scenario,
    series,
    year,
    {{ headline_figure('gross_peak_mw') }} as gross_mw,
    strftime(gross_peak_hour_local, '%b %H:%M') as gross_hour,
    {{ headline_figure('peak_mw') }} as net_mw,
    strftime(peak_hour_local, '%b %H:%M') as net_hour
from {{ ref('mart.net_load') }}
semi join layered using (scenario, series)
where period = 'annual'
qualify year = max(year) over ()
order by scenario <> 'base', scenario, is_group, {{ name_order() }}
