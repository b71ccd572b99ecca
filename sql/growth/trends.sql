/*
purpose: Where each hourly method's trend ends in history, and the growth at which the plan runs it on: the shared
    estimate, or under `fitted_growth = "by_method"` the method's own.
grain: method, series
columns:
    method
    series
    last_hour_utc timestamp: The end of the fitted history.
    trend_mw: The trend at that hour.
    growth_pct
*/
{% if is_growth_shared() %}
    select fits.* replace (coalesce(estimates.growth_pct, 0) as growth_pct)
    from {{ ref('shape.fitted_trends') }} as fits
    left join {{ ref('growth.estimates') }} as estimates on fits.series = estimates.series
{% else %}
    select * from {{ ref('shape.fitted_trends') }}
{% endif %}
