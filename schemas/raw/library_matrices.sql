/*
purpose: The library's time-temperature matrices, from LBL-27114.
grain: shape_set, end_use, hour_ending, index_f
filled_by: enduse.library_matrices
enabled_by: library = true under [end_use]
*/
create table raw.library_matrices (
    shape_set varchar,
    end_use varchar,
    hour_ending tinyint, -- The hour of the day, 1 to 24.
    index_f smallint,
    mean_kw double
);
