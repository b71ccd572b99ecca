/*
purpose: The profile model run forward on its own output, through the forecast years and the years of typed peaks.
grain: series, hour_start_utc
joins: as_written
batches: weather.profile_fit.series
columns:
    series
    hour_start_utc
    hour_start_local
    year
    load_index float: Load against the trend, which is held where history ends.
*/
{{ predicted_hours('profile.predict', stable_profiles()) }}
