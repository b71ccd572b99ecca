/*
purpose: The user's own hourly load under many weather years.
filled_by: risk.hourly_cases
enabled_by: an [[hourly_cases]] source
*/
create table raw.hourly_cases (
    file_id integer,
    path varchar,
    file_row integer,
    scenario varchar, -- The case, such as low, medium or high.
    series varchar,
    weather_year integer, -- The weather year; by default, the date's year.
    year integer, -- The forecast year; by default the date's, unless dates are the weather's own.
    date date, -- The day of the hour.
    timestamp varchar, -- Or its start, as written.
    normal_mw double, -- The weather-normalised load.
    load_mw double
);
