/*
purpose: The weather model's load against the trend, in every hour of the forecast years and the years of typed peaks.
grain: series, hour_start_utc
joins: as_written
batches: weather.response_fit.series
columns:
    series
    hour_start_utc
    hour_start_local
    year
    calendar_index
    weather_share
    is_cooling
*/
{{ predicted_hours('response_steps.predict', 'from ' ~ ref('weather.response_fit')) }}
