/*
purpose: The two seasons of past, seasonal and monthly peaks.
grain: month
filled_by: class_peaks.seasons
*/
create table raw.peak_seasons (
    month tinyint,
    season varchar, -- summer or winter.
    place tinyint, -- The month's place in its season, from 1.
    year_offset integer, -- Add it to a month's year for the year in which its season starts.
    is_sought boolean -- Whether the season's past peaks are sought in this month.
);
