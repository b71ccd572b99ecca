/*
purpose: The hourly weather files, sheets and packed files, and how each was read. A higher file_id has precedence.
grain: file_id
filled_by: hourly.weather_files
enabled_by: a [[weather]] source of hourly readings
*/
create table raw.weather_files (
    file_id integer,
    path varchar,
    layout varchar, -- Its format or layout, in words.
    clock varchar,
    stamped varchar,
    unit varchar, -- The unit of its temperatures.
    scale double, -- What they are multiplied by first.
    wind_unit varchar, -- The unit of its wind speeds.
    doubts varchar[], -- What had to be assumed or left out, and the setting that would settle it.
    stray_names varchar[], -- For each date that was dropped as mistyped, whose reading it was.
    stray_rows varchar[], -- And its row and text.
    solar_start_minutes double, -- From a reading's time to the start of the span that its radiation is the mean of.
    solar_minutes double, -- That span's length. Both are null if it is just the reading's hour.
    longitude double, -- Degrees east, if a file with radiation gives it.
    zone_longitude double -- For a file with radiation, that of the city which the time zone is named after.
);
