/*
purpose: How the timing of the daily curve of weather changes at each day.
grain: series, day
columns:
    series
    day
    daylight_hours
    clock_change
    hours_later
    left_over
*/
{{ day_timing('weather') }}
