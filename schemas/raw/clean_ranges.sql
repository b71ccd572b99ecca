/*
purpose: The ranges of hours that the project file accepts, excludes or corrects.
grain: ruling, range_number
filled_by: cleaning.ranges
*/
create table raw.clean_ranges (
    ruling varchar, -- accept, exclude or correct.
    range_number integer, -- Its place among the ranges with that ruling, from 1.
    source varchar, -- load or weather.
    series varchar, -- The series or station; null for every load series.
    first_local timestamp, -- The earliest start of an hour, on the wall clock.
    last_local timestamp, -- The latest.
    factor double, -- What a correction multiplies by.
    addend double, -- What it then adds.
    set_value double, -- The value that it gives every hour.
    shift_hours integer, -- The hours by which it moves readings later.
    reason varchar -- The user's reason.
);
