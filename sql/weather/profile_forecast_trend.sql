/*
purpose: The trend of the profile model's forecast, in pieces: through typed peaks, or on from the end of history.
grain: series, start_utc
columns:
    series
    start_utc timestamp: Where the piece starts. It runs to the next, and the first also runs back.
    trend_mw: The trend at that start.
    growth_pct
    basis varchar: Where the growth comes from: typed peaks, typed growth, fitted growth or damped growth.
*/
{% set summaries = fit_summaries('(' ~ stable_profiles() ~ ')', 'last_day', 'growth_pct') %}
{{ damped_trend(forecast_trend(summaries, ref('weather.profile_index'))) }}
