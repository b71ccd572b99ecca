/*
purpose: Every hour that the readings could fall in, on the project's clocks.
grain: hour_start_utc
columns:
    hour_start_utc
    hour_start_local
    hour_start_standard
*/
{{ project_hours(ref('stage.reading_span')) }}
