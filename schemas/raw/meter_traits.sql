/*
purpose: Each meter's traits.
filled_by: meters.traits
enabled_by: a [[meter_list]]
*/
create table raw.meter_traits (
    file_id integer,
    path varchar,
    file_row integer,
    meter varchar,
    trait varchar, -- The trait's column.
    value varchar -- The meter's cell in it.
);
