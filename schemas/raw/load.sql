/*
purpose: Every reading of the load files, with its time as the file wrote it. A row of a file may give several.
filled_by: hourly.load
enabled_by: a [[load]] source
*/
create table raw.load (
    file_id integer,
    file_row integer,
    series varchar,
    stamp timestamp, -- The date or timestamp as written, on the file's clock.
    hour_ending tinyint, -- The hour's number, 1 to 25, in files that have one.
    utc_offset_minutes smallint, -- The offset from UTC, where the timestamp carries one.
    value_as_read double, -- The reading, in the file's unit.
    minutes tinyint, -- How long the reading lasts, if less than an hour. With hour_ending, stamp has its minute.
    is_repeat boolean -- Whether the file marks it as the second of a repeated hour.
);
