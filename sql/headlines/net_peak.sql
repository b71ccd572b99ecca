/*
purpose: The last forecast year's peak before and after layers, in the scenarios that have them
*/
select
    scenario,
    series,
    year,
    round(gross_peak_mw, if(gross_peak_mw < 100, 3, 1)) as gross_mw,
    strftime(gross_peak_hour_local, '%b %H:%M') as gross_hour,
    round(peak_mw, if(peak_mw < 100, 3, 1)) as net_mw,
    strftime(peak_hour_local, '%b %H:%M') as net_hour
from {{ ref('mart.net_load') }}
semi join {{ ref('raw.layers') }} using (scenario)
where period = 'annual'
qualify year = max(year) over ()
order by scenario <> 'base', scenario, is_group, {{ name_order() }}
