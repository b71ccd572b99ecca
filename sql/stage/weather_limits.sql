/*
purpose: Each station's thresholds, from the spread of its own days.
grain: series
columns:
    series
    days integer: The days that have a reading.
    jump_limit
    seam_spread
    stuck_hours
    usual_high
*/
{{ series_limits('weather', least_jump=8, least_seam=0.3, least_stuck_hours=12) }}
