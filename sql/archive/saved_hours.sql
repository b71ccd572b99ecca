/*
purpose: The hours of saved forecasts, as far as load has been measured.
filled_by: archive.hours
enabled_by: a forecast kept by `peakhouse save`
was: raw.saved_hours
*/
create table archive.saved_hours (
    saved_name varchar,
    history_until_local timestamp,
    scenario varchar,
    method varchar,
    series varchar,
    hour_start_utc timestamp,
    load_mw double
);
