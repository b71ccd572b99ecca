/*
purpose: The seasons entered in the project file, or else those of its hemisphere.
grain: month
filled_by: typed.seasons
*/
create table raw.seasons (
    month tinyint,
    season varchar
);
