/*
purpose: The links between the areas of design peaks, as entered for them or else for sales.
filled_by: design_peaks.areas
enabled_by: a [design_peaks] table, or a [[send_out]] or [[peak_history]] source
*/
create table raw.design_areas (
    area varchar,
    parent varchar, -- The area that it is part of.
    is_whole boolean -- Whether it is one of the areas that add up to the parent; false for a lone area.
);
