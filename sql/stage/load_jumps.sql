/*
purpose: The hours at which load jumps.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    day
    jump
    times_limit
    since_utc
    until_utc
*/
{{ jumps('load') }}
