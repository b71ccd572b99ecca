/*
purpose: Lasting steps in the level of weather.
grain: source, series, variable, first_hour_utc, rule, action, detail
columns:
    source varchar: load or weather.
    series: The series or station.
    variable varchar: The column, such as load_mw or temp_c.
    first_hour_utc timestamp: The first hour.
    last_hour_utc timestamp: The last hour.
    hours
    rule varchar: The rule that found it.
    action varchar: What is done about it.
    original double: The value as read, in the hour that changed most.
    replacement double: The value put in its place.
    detail varchar: The finding in words.
*/
{{ level_shifts('weather', 7) }}
