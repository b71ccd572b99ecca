/*
purpose: The library's daily shapes, from LBL-27114.
grain: shape_set, end_use, library_season, hour_ending
filled_by: enduse.library_shapes
enabled_by: library = true under [end_use]
*/
create table raw.library_shapes (
    shape_set varchar,
    end_use varchar,
    library_season varchar, -- The Californian season, or all.
    hour_ending tinyint, -- The hour of the day, 1 to 24.
    share_pct double -- The hour's share of the day.
);
