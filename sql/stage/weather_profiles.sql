/*
purpose: Each day of weather as read.
grain: series, day
columns:
    series
    day
    hours
    lowest
    highest
    middle
    readings
*/
{{ day_profiles(ref('stage.weather_grid')) }}
