/*
purpose: How well the weather model fits the hours that it was fitted to. `peakhouse backtest` scores it on others.
grain: series
batches: weather.response_fit.series
columns:
    series
    first_day date: The first day of the hourly regressions.
    last_day date: The last.
    hours: The hours fitted.
    mape_pct double: The mean absolute error, as a share of the measured load.
    growth_pct: The fitted trend's growth per year.
    mildest_c double: The effective temperature at which load is least.
    uses_dew_point boolean: Whether the model has humidity terms.
*/
with errors as (
    select
        series,
        count(*) as hours,
        100 * {{ exact_mean('abs(1 / residual - 1)') }} as mape_pct
    from {{ ref('weather.response_residual') }}
    group by all
)

select
    errors.*,
    windows.first_day,
    windows.last_day,
    fits.mildest_c,
    {{ rate_to_growth('fits.rate') }} as growth_pct,
    len(fits.dew_points_c) > 0 as uses_dew_point
from errors
inner join {{ ref('weather.response_series') }} as windows on errors.series = windows.series
inner join {{ ref('weather.response_fit') }} as fits on errors.series = fits.series
