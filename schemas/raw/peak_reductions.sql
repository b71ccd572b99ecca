/*
purpose: The cumulative peak savings of programmes, stand-by generation and interruptible load.
filled_by: class_peaks.reductions
enabled_by: a [[class_energy]] source, or [class_peaks] beside [[sales]]
*/
create table raw.peak_reductions (
    file_id integer,
    path varchar,
    file_row integer,
    year integer,
    name varchar, -- The programme or resource.
    class varchar,
    kind varchar, -- embedded, existing, new, standby or interruptible, as written.
    reduction_mw double, -- All its savings in that year's peak hour.
    reduction_kw double -- The same, if given in kW.
);
