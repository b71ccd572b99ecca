/*
purpose: Each faulty or missing hour of load, with what takes its place.
grain: series, variable, hour_start_utc
columns:
    series
    variable varchar: The column, such as load_mw or temp_c.
    hour_start_utc
    rule varchar: The rule that found it.
    action varchar: What is done about it.
    original double: The value as read.
    replacement double: The value put in its place.
    from_hour_utc
    file_id
    file_row
    detail varchar: The finding in words.
*/
{% set missing = "select series, 'load_mw' as variable, hour_start_utc from grid where reading is null and may_fill" %}
{{ repairs('load', missing, like_days=[-14, -7, 7, 14]) }}
