/*
purpose: Each day of load as read.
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
{{ day_profiles(ref('stage.load_grid')) }}
