/*
purpose: The annual peaks entered in the project file.
grain: series, year
filled_by: typed.peaks
enabled_by: peak_mw under [forecast]
*/
create table raw.peaks (
    series varchar,
    year integer,
    peak_mw double
);
