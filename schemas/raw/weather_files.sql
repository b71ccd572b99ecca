/*
purpose: The weather files, and what the project file says of them.
grain: file_id
filled_by: hourly.weather_files
enabled_by: a [[weather]] source
*/
create table raw.weather_files (
    file_id integer,
    path varchar,
    clock varchar,
    stamped varchar,
    unit varchar -- The unit of its temperatures.
);
