/*
purpose: Every reading of the hourly weather files, with its time as the file wrote it.
filled_by: hourly.weather
enabled_by: a [[weather]] source of hourly readings
*/
create table raw.weather (
    file_id integer,
    file_row integer,
    station varchar,
    stamp timestamp, -- The date or timestamp as written, on the file's clock.
    hour_ending tinyint, -- The hour's number, 1 to 25, in files that have one.
    utc_offset_minutes smallint, -- The offset from UTC, where the timestamp carries one.
    temperature double, -- Dry bulb, in the file's unit.
    dew_point double, -- Dew point, in the file's unit.
    wet_bulb double, -- Wet bulb, in the file's unit.
    humidity double, -- Relative humidity, in percent.
    wind double, -- Wind speed, in the file's unit.
    total_solar double, -- Radiation on a level surface, in W/m2.
    direct_solar double, -- Radiation on a surface that faces the sun, in W/m2.
    minutes tinyint, -- 0 for a report at an instant, in files that don't have just one on each hour.
    is_repeat boolean, -- Whether the file marks it as the second of a repeated hour.
    flagged_temperature double -- A dry bulb that its publisher marks as suspect, and which `temperature` lacks.
);
