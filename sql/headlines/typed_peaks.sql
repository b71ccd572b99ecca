/*
purpose: The entered peaks, extended
*/
{{ need(not has('mart.annual_forecast') and not has('raw.history'), 'a project without hourly load') }}
select
    series,
    year,
    round(peak_mw, 1) as peak_mw,
    round(growth_pct, 2) as growth_pct,
    round(energy_mwh) as energy_mwh
from {{ ref('mart.peak_trend') }}
qualify year in (min(year) over (), max(year) over ())
order by all
