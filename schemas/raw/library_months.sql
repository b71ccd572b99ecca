/*
purpose: The library's monthly energies, from LBL-27114.
grain: shape_set, end_use, library_month
filled_by: enduse.library_months
enabled_by: library = true under [end_use]
*/
create table raw.library_months (
    shape_set varchar,
    end_use varchar,
    library_month tinyint, -- The month in California.
    kwh double -- A unit's mean energy.
);
