/*
purpose: Percentiles of energy, over weather, model error and growth uncertainty.
grain: scenario, series, year, period, percentile
scenarios: apart
columns:
    scenario
    series
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: 01 to 12, a season's name, or annual.
    percentile integer: The chance, in percent, of a lower energy.
    energy_mwh
    draw_percentile
    weather_years integer: The weather years that it rests on.
*/
select * from {{ ref('risk.percentiles') }}
