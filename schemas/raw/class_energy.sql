/*
purpose: Each class's or rate's yearly sales, past and forecast, before new programmes.
filled_by: class_peaks.energy
enabled_by: a [[class_energy]] source, or [class_peaks] beside [[sales]]
*/
create table raw.class_energy (
    file_id integer,
    path varchar,
    file_row integer,
    year integer,
    class varchar,
    rate varchar,
    energy_mwh double, -- The year's sales, if given in MWh.
    energy_gwh double, -- The same, if given in GWh.
    energy_kwh double, -- The same, if given in kWh.
    energy double, -- The same, if given in `unit`.
    unit varchar -- The unit of `energy`, as written.
);
