/*
purpose: The trend of the weather model's forecast, in pieces: through typed peaks, or on from the end of history.
grain: series, start_utc
columns:
    series
    start_utc timestamp: Where the piece starts. It runs to the next, and the first also runs back.
    trend_mw: The trend at that start.
    growth_pct
    basis varchar: Where the growth comes from: typed peaks, typed growth, fitted growth or damped growth.
*/
{% set summaries = fit_summaries(ref('weather.response_fit'), 'trend_days[-1]', rate_to_growth('rate')) %}
{{ damped_trend(forecast_trend(summaries, response_indices())) }}
