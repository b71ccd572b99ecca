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
    stamp timestamp, -- The date, or the time in UTC that stands for it.
    high double, -- The highest dry bulb, in the file's unit.
    low double, -- The lowest.
    mean double, -- The mean.
    utc_offset_minutes smallint, -- 0 if the stamp is a time in UTC.
    flagged_high double, -- A high that its publisher marks as suspect, and which `high` lacks.
    flagged_low double, -- Likewise a low.
    flagged_mean double -- Likewise a mean.
);
