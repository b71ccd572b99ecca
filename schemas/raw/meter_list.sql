/*
purpose: Each meter's station, survey weight and class.
filled_by: meters.meter_list
enabled_by: a [[meter_list]]
*/
create table raw.meter_list (
    file_id integer,
    path varchar,
    file_row integer,
    meter varchar,
    station varchar,
    weight double, -- The customers that the meter stands for.
    class varchar -- The customer class.
);
