/*
purpose: How each load file wrote each clock change, judged from its rows.
grain: file_id, series, change_utc
columns:
    file_id
    series
    change_utc
    shift_hours integer: 1 in spring, -1 in autumn.
    convention varchar: exact (a row for each real hour), numbered (1 to 23, or 1 to 25), dropped (a zero or blank
        for the skipped hour), made_up (an invented value for it), assumed (a value for it that looks real),
        split (two hours summed) or shared (two hours averaged, or one lost).
    cut_label timestamp: The start, on the file's clock, of the row that stands for no hour or for two.
    is_newest_first boolean: Whether the file runs backwards here.
    value_order integer: Where rows are shuffled, 1 if the lower of a repeated hour's values is taken to come first,
        and -1 if the higher. Otherwise 0.
    file_row: A row at the change.
*/
{{ clock_conventions('load', 'series', 'value_as_read', additive=true) }}
