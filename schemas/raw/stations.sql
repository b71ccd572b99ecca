/*
purpose: The stations entered for each series.
grain: series, station
filled_by: climate.stations
*/
create table raw.stations (
    series varchar,
    station varchar, -- The station; null for `auto`.
    weight double -- Its weight as entered.
);
