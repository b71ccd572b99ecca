/*
purpose: The trend of the method `{each}` in its own forecast: through the peaks under [forecast], or else on from the
    end of history.
grain: series, start_utc
for_each: decomposition, weather, profile
was: shape.forecast_trend, weather.response_forecast_trend, weather.profile_forecast_trend
columns:
    series
    start_utc timestamp: Where the piece starts. It runs to the next, and the first also runs back.
    trend_mw: The trend at that start.
    growth_pct
    basis varchar: The source of growth: typed peaks or typed growth (both entered), fitted growth or damped growth.
*/
{# A project without the method's fit has no such table. #}
{% set _ = each == 'decomposition' or ref('weather.response_fit' if each == 'weather' else 'weather.profile_fit') %}
select * from {{ ref('plan.trends') }}
where scenario = '[forecast]' and method = '{{ each }}'
qualify follows = max(follows) over (partition by series)
