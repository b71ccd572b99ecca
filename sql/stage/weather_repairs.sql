/*
purpose: Each faulty or missing value of weather, with what takes its place.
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
{{ repairs('weather', missing_elements(), like_days=[-3, -2, -1, 1, 2, 3]) }}
