/*
purpose: The load files, and what the project file says of them.
grain: file_id
filled_by: hourly.load_files
enabled_by: a [[load]] source
*/
create table raw.load_files (
    file_id integer,
    path varchar,
    clock varchar,
    stamped varchar,
    unit varchar -- The unit of its readings.
);
