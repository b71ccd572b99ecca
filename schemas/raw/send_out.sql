/*
purpose: The gas sent out to firm customers on each day, as read.
filled_by: design_peaks.send_out
enabled_by: a [[send_out]] source
*/
create table raw.send_out (
    file_id integer,
    path varchar,
    file_row integer,
    day date, -- The gas day.
    area varchar,
    unit varchar, -- The unit of energy or volume, as written.
    send_out double -- The gas sent out.
);
