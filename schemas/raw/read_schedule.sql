/*
purpose: Every meter read date of every billing cycle.
filled_by: sales.read_schedule
enabled_by: a [[read_schedule]] source
*/
create table raw.read_schedule (
    file_id integer,
    path varchar,
    file_row integer,
    read_date date, -- The last day that the bill covers.
    period date, -- The billing month; by default that of the read date.
    period_months tinyint, -- Its length, which should be 1.
    cycle varchar, -- The billing cycle.
    fuel varchar,
    customers double -- The cycle's customers; without them, cycles count alike.
);
