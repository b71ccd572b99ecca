/*
purpose: The links between areas, as typed.
filled_by: sales.areas
enabled_by: a [[sales]] source
*/
create table raw.sales_areas (
    area varchar,
    parent varchar, -- The area that it is part of.
    is_whole boolean -- Whether it and its fellows make up the parent.
);
