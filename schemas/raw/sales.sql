/*
purpose: Every kept row of the sales files.
filled_by: sales.history
enabled_by: a [[sales]] source
*/
create table raw.sales (
    file_id integer,
    path varchar,
    file_row integer,
    period date, -- The first day of the month, quarter or year.
    period_months tinyint, -- Its length: 1, 3 or 12.
    fuel varchar,
    area varchar,
    class varchar,
    unit varchar, -- The unit of energy or volume, as written.
    sales double, -- Billed sales, in that unit.
    customers double,
    price double -- The mean price, in money of its day.
);
