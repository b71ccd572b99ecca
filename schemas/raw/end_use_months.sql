/*
purpose: Each month's half of the year, and its match in the library: six months away in the south.
grain: month
filled_by: enduse.months
enabled_by: a [[meters]] source
*/
create table raw.end_use_months (
    month tinyint,
    half varchar, -- warm or cool.
    library_month tinyint, -- The month in California.
    library_season varchar -- That month's season.
);
