/*
purpose: The forecast from past figures, in the first and last year
*/
{{ need(has('raw.history'), 'a [[history]] source') }}
select
    scenario,
    series,
    year,
    {{ headline_figure('max(peak_mw) filter (percentile = 50)') }} as peak_mw,
    {{ headline_figure('max(peak_mw) filter (percentile = 90)') }} as peak_p90_mw,
    round(max(energy_mwh) filter (percentile = 50)) as energy_mwh
from {{ ref('mart.forecast_range') }}
semi join {{ ref('mart.history_forecast') }} using (scenario, series, year, period)
where period = 'annual' and uncertainty = 'all'
group by scenario, series, year
qualify year = max(year) over () or year = min(year) over () and scenario = 'base'
order by scenario <> 'base', scenario, {{ name_order('series') }}, year
