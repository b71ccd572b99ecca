/*
purpose: The weather model's coefficients for each hour of the day, as shares of the trend, and the trend's own two.
    The errors treat hours as independent, so they are too small.
grain: model, subject, term
kind: view
columns:
    model
    subject
    term
    estimate
    std_error
*/
{{ hourly_coefficients('weather', ref('weather.response_fit')) }}
union all
select
    'weather' as model,
    series as subject,
    unnest(['trend at the end of history', 'yearly rate']) as term,
    unnest([end_trend_mw, rate]) as estimate,
    unnest([null, rate_error]) as std_error
from {{ ref('weather.response_fit') }}
