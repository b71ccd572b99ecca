/*
purpose: The readings of daily weather files.
grain: station, day
columns:
    station
    day
    high_c
    low_c
    mean_c
    file_id
    file_row
*/
{{ need(false, 'a [[weather]] source of daily highs and lows') }}
