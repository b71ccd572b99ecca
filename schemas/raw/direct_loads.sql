/*
purpose: The demands of large customers that are forecast directly, and of new loads.
filled_by: class_peaks.direct_loads
enabled_by: a [[class_energy]] source, or [class_peaks] beside [[sales]]
*/
create table raw.direct_loads (
    file_id integer,
    path varchar,
    file_row integer,
    year integer,
    name varchar, -- The customer or load.
    class varchar, -- The class in whose total it counts, if any.
    kind varchar, -- direct or new, as written.
    demand_mw double, -- Demand at the generator in the peak hour.
    demand_kw double -- The same, if given in kW.
);
