/*
purpose: Every value in the files of degree days by calendar month.
filled_by: sales.degree_days
enabled_by: a [[monthly_degree_days]] source
*/
create table raw.monthly_degree_days (
    file_id integer,
    path varchar,
    file_row integer,
    period date, -- The first day of the month, quarter or year.
    period_months tinyint, -- Its length: 1, 3 or 12.
    area varchar, -- Its area; null for degree days that serve all.
    variable varchar, -- The column's name, such as hdd65.
    value double -- The month's degree days.
);
