/*
purpose: Percentiles of the peak, over weather, model error and growth uncertainty. Percentile 90 is passed one year
    in ten. The 50/50 and the 90/10, which are of weather alone, are in mart.forecast_range.
grain: scenario, series, year, period, percentile
published_as: mart.peak_distribution
scenarios: apart
columns:
    scenario
    series
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: 01 to 12, a season's name, or annual.
    percentile integer: The chance, in percent, of a lower peak.
    peak_mw
    draw_percentile
    weather_years integer: The weather years that it rests on.
*/
select * from {{ ref('risk.percentiles') }}
