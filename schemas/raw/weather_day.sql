/*
purpose: Every row of the daily weather files.
grain: file_id, file_row, station
filled_by: hourly.weather_day
enabled_by: a [[weather]] source of daily highs and lows
*/
create table raw.weather_day (
    file_id integer,
    file_row integer,
    station varchar,
    stamp timestamp, -- The date.
    high double, -- The highest dry bulb, in the file's unit.
    low double, -- The lowest.
    mean double -- The mean.
);
