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
    is_fitted boolean: False for an hour that fits and scores leave out: missing, filled, an outage or excluded.
    original_mw double: The reading, where load_mw differs from it.
    file_id: The file that it came from, as in raw.load_files.
    file_row
*/
select
    *,
    load_mw is not null as is_fitted
from ({{ readings_on_grid('load', 'series', 'load_mw') }})
