/*
purpose: The profiles that layers use, from files or entered.
filled_by: layers.profiles
enabled_by: a [layer.NAME] table
*/
create table raw.layer_profiles (
    file_id integer,
    path varchar,
    file_row integer,
    name varchar, -- The profile.
    clock varchar,
    timestamp varchar, -- The reading's start, as written.
    date date, -- Its date.
    month integer,
    day_type varchar, -- working or off, as written.
    hour_ending integer, -- Its hour, from 1.
    hour integer, -- Its hour, from 0.
    value double -- MW, output for a MW of solar, or a weight.
);
