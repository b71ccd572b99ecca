/*
purpose: How far each series' weather model may be off, from its own fit. Spreads are standard deviations of ln(load).
grain: series
batches: weather.response_fit.series
was: risk.uncertainty
columns:
    series
    residual_spread double: That of an hour's residual, as its median size implies.
    fit_spread double: The error that the residuals hide, as they come from the days fitted. By Akaike's final
        prediction error, its variance is theirs times twice the terms over the days.
    rate_error double: The standard error of the yearly rate.
    history_years double: The length of the trend's history.
    last_day date: Its end.
*/
with residuals as (
    select
        series,
        1.48 * median(abs(residual - 1)) as residual_spread,
        count(*) / 24 as fitted_days
    from {{ ref('weather.response_residual') }}
    group by series
)

select
    series,
    residuals.residual_spread,
    residuals.residual_spread * sqrt(2 * len(fits.terms) / residuals.fitted_days) as fit_spread,
    fits.rate_error,
    (fits.trend_days[-1] - fits.trend_days[1]) / 365.25 as history_years,
    date '1970-01-01' + fits.trend_days[-1]::integer as last_day
from {{ ref('weather.response_fit') }} as fits
inner join residuals using (series)
