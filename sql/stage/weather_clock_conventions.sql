/*
purpose: How each weather file wrote each clock change, judged from its rows.
grain: file_id, station, change_utc
columns:
    file_id
    station
    change_utc
    shift_hours integer: 1 in spring, -1 in autumn.
    convention varchar: As in stage.load_clock_conventions. Temperatures are never split, and a zero is a reading.
    cut_label timestamp: The start, on the file's clock, of the row that stands for no hour or for two.
    is_newest_first boolean: Whether the file runs backwards here.
    value_order integer: Where rows are shuffled, 1 if the lower of a repeated hour's values is taken to come first,
        and -1 if the higher. Otherwise 0.
    file_row: A row at the change.
*/
{{ clock_conventions('weather', 'station', 'temperature', additive=false) }}
