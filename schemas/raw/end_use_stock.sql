/*
purpose: The appliance stock entered in the project file.
grain: end_use, dwelling, year
filled_by: enduse.stock
enabled_by: [[end_use.stock]]
*/
create table raw.end_use_stock (
    end_use varchar,
    dwelling varchar,
    year integer, -- The year; null for all.
    units double, -- The units, or with `rooms` the dwellings.
    annual_kwh double,
    shape_set varchar,
    station varchar,
    rooms double, -- The rooms served in each dwelling.
    rooms_per_unit double -- The rooms that a unit serves.
);
