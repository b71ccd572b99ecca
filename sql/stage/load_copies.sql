/*
purpose: Hours of load that repeat those of another date.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    day
    action varchar: removed for the copy, and flagged for an original that could be the copy.
    detail varchar: The finding in words.
*/
{{ copied_hours('load') }}
