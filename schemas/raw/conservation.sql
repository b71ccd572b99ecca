/*
purpose: The savings in each period from all new conservation to date.
filled_by: sales.conservation
enabled_by: a [[conservation]] source
*/
create table raw.conservation (
    file_id integer,
    path varchar,
    file_row integer,
    period date, -- The first day of the month, quarter or year.
    period_months tinyint, -- Its length: 1, 3 or 12.
    fuel varchar,
    area varchar,
    class varchar,
    unit varchar, -- The unit of energy or volume, as written.
    savings double -- The sales saved in the period.
);
