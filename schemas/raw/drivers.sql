/*
purpose: Every value in the files of drivers.
filled_by: sales.drivers
enabled_by: a [[drivers]] source
*/
create table raw.drivers (
    file_id integer,
    path varchar,
    file_row integer,
    period date, -- The first day of the month, quarter or year.
    period_months tinyint, -- Its length: 1, 3 or 12.
    area varchar, -- Its area; null for a driver that serves all.
    driver varchar, -- The driver's name.
    value double -- Its value.
);
