/*
purpose: The measures by which days of load are screened, with slips of unit undone.
grain: series, day
columns:
    series
    day
    hours
    lowest
    highest
    middle
    readings
    scale
    bend
    repeats
    holds_still
    morning_rise
    day_start
    day_end
    usual_seam
    seam
*/
{{ day_measures('load', still_hours=4) }}
