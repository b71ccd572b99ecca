/*
purpose: The one estimate of each series' growth, and its growth uncertainty. It sees no entered figure. After t years,
    the variance of ln(load) is walk_spread^2 (t + 0.5) + drift_spread^2 t min(t, 10).
grain: series
published_as: mart.growth
columns:
    series
    last_day date: The end of the record.
    years integer: The years whose change is known.
    measured_pct double: The weighted mean of the changes in mart.growth_evidence.
    growth_pct: That, shrunk where the record is short or noisy: the growth of the first year ahead.
    half_life_years double: The years in which it fades to half; null if it does not fade.
    change_spread double: The standard deviation of the yearly changes in ln(load).
    walk_spread double: That of a year's lasting surprise: 1% and three quarters of change_spread, added in squares.
    drift_spread double: That of the error in the yearly rate: 1% and half of the rate, added in squares.
*/
with ends as (
    select
        series,
        max(last_day) as last_day
    from {{ ref('growth.history') }}
    group by series
)

select
    fits.series,
    ends.last_day,
    fits.spread as change_spread,
    len(fits.years) as years,
    {{ rate_to_growth('fits.mean_rate') }} as measured_pct,
    {{ rate_to_growth('fits.rate') }} as growth_pct,
    {{ half_life('fits.series') }} as half_life_years,
    sqrt(pow(0.01, 2) + pow(0.75 * fits.spread, 2)) as walk_spread,
    sqrt(pow(0.01, 2) + pow(0.5 * fits.rate, 2)) as drift_spread
from {{ ref('growth.fits') }} as fits
inner join ends on fits.series = ends.series
