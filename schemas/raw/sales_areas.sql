/*
purpose: The links between areas, as entered.
filled_by: sales.areas
enabled_by: a [[sales]] source
*/
create table raw.sales_areas (
    area varchar,
    parent varchar, -- The area that it is part of.
    is_whole boolean -- Whether it is one of the areas that add up to the parent; false for a lone area.
);
