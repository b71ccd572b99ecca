/*
purpose: The winning load reading for every hour, with the user's corrections.
grain: series, hour_start_utc
joins: as_written
batches: raw.load.series
columns:
    series
    hour_start_utc
    day
    hour_of_day
    reading
    original double: The value as read, where a clock change or the user altered it.
    quality
    ruling
    losers
    file_id
    file_row
*/
{{ readings_on_grid('load', 'series', 'original_mw', ['file_id', 'file_row']) }}
