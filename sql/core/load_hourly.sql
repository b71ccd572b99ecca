/*
purpose: Load for every hour from each series' first reading to its last. A missing hour has a null load.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    hour_start_local
    hour_start_standard
    load_mw
    quality
    original_mw double: The reading, where load_mw differs from it.
    file_id: The file that it came from, as in raw.load_files.
    file_row
*/
{{ readings_on_grid('load', 'series', 'load_mw') }}
