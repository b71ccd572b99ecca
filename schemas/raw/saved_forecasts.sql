/*
purpose: The files in the archive.
grain: saved_name
filled_by: archive.forecasts
enabled_by: a forecast kept by `peakhouse save`
*/
create table raw.saved_forecasts (
    saved_name varchar,
    saved_utc timestamp, -- When it was saved.
    note varchar, -- What the user said of it.
    fault varchar -- Why it can't be read, if it can't.
);
