/*
purpose: Entered peaks of past seasons or months.
filled_by: class_peaks.past_peaks
enabled_by: a [[past_peaks]] source
*/
create table raw.past_peaks (
    file_id integer,
    path varchar,
    file_row integer,
    date date, -- The peak's date.
    period date, -- Or the first day of its month or year.
    period_months tinyint, -- That period's length.
    day varchar, -- Its day of that month, as written.
    hour_starting integer, -- Its hour, 0 to 23.
    hour_ending integer, -- The same, if given as 1 to 24.
    series varchar,
    season varchar, -- summer or winter, as written.
    peak_mw double,
    peak_kw double, -- The same, if given in kW.
    cdd double, -- The day's cooling degree days.
    hdd double -- The day's heating degree days.
);
