/*
purpose: Entered load factors, and the load research from which others are worked.
filled_by: class_peaks.load_factors
enabled_by: a [[class_energy]] source, or [class_peaks] beside [[sales]]
*/
create table raw.load_factors (
    file_id integer,
    path varchar,
    file_row integer,
    year integer,
    class varchar,
    rate varchar,
    load_factor double, -- Sales over demand at the generator times the year's hours.
    adjustment double, -- The step from the band to the peak hour that the factor already holds.
    energy_mwh double, -- The year's sales, if given in MWh.
    energy_gwh double, -- The same, if given in GWh.
    energy_kwh double, -- The same, if given in kWh.
    energy double, -- The same, if given in `unit`.
    unit varchar, -- The unit of `energy`, as written.
    demand_mw double, -- Mean demand at the meter over the peak day's band.
    demand_kw double -- The same, if given in kW.
);
