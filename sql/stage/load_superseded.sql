/*
purpose: Load readings left out because another gives the same hour. A value beats a blank, then the later file
    and the later row win.
grain: series, hour_start_utc, file_id, file_row
columns:
    series
    hour_start_utc
    file_id
    file_row
    load_mw: The reading left out.
    kept_load_mw double: The reading kept.
*/
{{ superseded_readings('load', 'series') }}
