/*
purpose: The members of each group of series.
grain: group_name, series
filled_by: typed.groups
enabled_by: a [groups] table
*/
create table raw.groups (
    group_name varchar,
    series varchar
);
