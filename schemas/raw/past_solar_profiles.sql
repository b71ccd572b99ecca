/*
purpose: The profiles of the solar that is in the history.
filled_by: layers.past_solar_profiles
enabled_by: a profile in a solar layer that has installed_mw
*/
create table raw.past_solar_profiles (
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
