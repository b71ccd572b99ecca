/*
purpose: The weather model's fitted trend on each simulated day, and its growth uncertainty, as in
    growth.estimates. Under the model's own growth, the trend is a random walk whose drift was estimated from T years,
    so t years on, its variance is the drift's times (T + t) t.
grain: series, day
was: risk.trend
columns:
    series
    day
    trend_mw: The year's mean load in mild weather, at this day's level.
    level_spread double: The standard deviation of ln(level).
*/
{% set kind = setting('risk.level_uncertainty') %}
with days as (
    select
        day,
        min(first_hour_utc) + interval 12 hour as noon_utc
    from {{ ref('simulate.days') }}
    group by day
),

fits as (
    select * from {{ ref('growth.trends') }}
    where method = 'weather'
),

levels as (
    select
        series,
        days.day,
        errors.fit_spread,
        {{ growth_to_rate('fits.growth_pct') }} as rate,
        fits.trend_mw * exp(rate * {{ years_between('fits.last_hour_utc', 'days.noon_utc') }}) as level_mw,
        {{ 0.5 if kind == 'first_year' else 'greatest(days.day - errors.last_day, 0) / 365.25' }} as years_on,
        {% if is_growth_shared() %}
            {{ growth_variance('estimates', 'years_on') }} as variance
        {% else %}
            pow(errors.rate_error, 2) * (errors.history_years + years_on) * years_on as variance
        {% endif %}
    from fits
    inner join {{ ref('simulate.uncertainty') }} as errors using (series)
    {% if is_growth_shared() %}
        inner join {{ ref('growth.estimates') }} as estimates using (series)
    {% endif %}
    cross join days
)

select
    series,
    day,
    level_mw as trend_mw,
    {{ 0 if kind == 'none' else 'sqrt(pow(fit_spread, 2) + variance)' }} as level_spread
from levels
