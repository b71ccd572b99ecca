/*
purpose: The meter files. Their readings stay where they lie.
grain: file_id
filled_by: meters.files
enabled_by: a [[meters]] source
*/
create table raw.meter_files (
    file_id integer,
    path varchar
);
