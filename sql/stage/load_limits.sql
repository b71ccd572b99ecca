/*
purpose: Each series's thresholds, from the spread of its own days.
grain: series
columns:
    series
    days integer: The days that have a reading.
    jump_limit
    seam_spread
    stuck_hours
    usual_high
*/
{{ series_limits('load', least_jump=0.1, least_seam=0.002, least_stuck_hours=4) }}
