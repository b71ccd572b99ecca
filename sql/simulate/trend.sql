/*
purpose: The weather model's trend on each day that is run, and the doubt about it. The trend is a random walk whose
    drift was estimated from T years, so t years on, its variance is the drift's times (T + t) t.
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

levels as (
    select
        *,
        pieces.trend_mw * exp(pieces.rate * {{ years_between('pieces.start_utc', 'days.noon_utc') }}) as level_mw,
        {{ 0.5 if kind == 'first_year' else 'greatest(days.day - doubts.last_day, 0) / 365.25' }} as years_on,
        pow(doubts.fit_spread, 2) + pow(doubts.rate_error, 2) * (doubts.history_years + years_on) * years_on as variance
    from days
    inner join ({{ trend_pieces(ref('weather.response_forecast_trend')) }}) as pieces
        on days.noon_utc >= pieces.from_utc and days.noon_utc < pieces.until_utc
    inner join {{ ref('simulate.uncertainty') }} as doubts using (series)
)

select
    series,
    day,
    level_mw as trend_mw,
    {{ 0 if kind == 'none' else 'sqrt(variance)' }} as level_spread
from levels
