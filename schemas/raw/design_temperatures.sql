/*
purpose: The design temperatures entered in the project file.
grain: entry
filled_by: climate.designs
*/
create table raw.design_temperatures (
    entry integer, -- Its place among the [[climate.design]] tables.
    series varchar, -- The series; null for all.
    period varchar, -- 01 to 12, a season's name, or annual.
    tail varchar, -- cold or hot.
    measure varchar, -- hour or day.
    temp_c double,
    temp_f double -- The same, if entered in Fahrenheit.
);
