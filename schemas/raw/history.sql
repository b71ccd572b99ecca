/*
purpose: Past energy and peaks by year, season or month, as read from plain tables.
filled_by: history.periods
enabled_by: a [[history]] source
*/
create table raw.history (
    file_id integer,
    path varchar,
    file_row integer,
    series varchar,
    period varchar, -- As written: 2015, 2015-07 or 2015-summer.
    energy_mwh double,
    peak_mw double
);
