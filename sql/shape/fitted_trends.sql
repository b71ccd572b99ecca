/*
purpose: Where each hourly method's trend ends in history, and the growth that it found there. The plan extrapolates it.
grain: method, series
columns:
    method
    series
    last_hour_utc timestamp: The end of the fitted history.
    trend_mw: The trend at that hour.
    growth_pct
*/
{% set last_noon = "date '1970-01-01' + last_day::integer + interval 12 hour" %}
select
    'decomposition' as method,
    series,
    last_hour_utc,
    trend_mw,
    growth_pct
from {{ ref('shape.trend_summary') }}
{% if has('weather.response_fit') %}
    union all
    select
        'weather' as method,
        series,
        {{ local_to_utc(last_noon | replace('last_day', 'trend_days[-1]')) }} as last_hour_utc,
        end_trend_mw as trend_mw,
        {{ rate_to_growth('rate') }} as growth_pct
    from {{ ref('weather.response_fit') }}
{% endif %}
{% if has('weather.profile_fit') %}
    union all
    select
        'profile' as method,
        series,
        {{ local_to_utc(last_noon) }} as last_hour_utc,
        end_trend_mw as trend_mw,
        growth_pct
    from {{ ref('weather.profile_fit') }}
    where daily_gain < 0.99
{% endif %}
