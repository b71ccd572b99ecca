/*
purpose: The weather check, and the equation of the other season's peak.
grain: equation_id
filled_by: class_peaks.equations
enabled_by: a [[class_energy]] source, or [class_peaks] beside [[sales]]
*/
create table raw.class_peak_equations (
    equation_id integer, -- 1 for the weather check, 2 for the other season.
    setting varchar, -- Its key under [class_peaks].
    season varchar, -- The season whose peak it explains.
    formula varchar,
    is_log boolean, -- Whether it explains the logarithm.
    is_declared boolean, -- Whether the project file relies on it, so that it must be usable.
    ar integer, -- The autoregressive order of its errors.
    ma integer, -- Their moving-average order.
    first_year integer, -- The first year that may be fitted.
    last_year integer, -- The last.
    degree_days double, -- The entered degree days to forecast at.
    terms varchar[], -- The names of its terms.
    typed double[], -- Each term's entered coefficient, or null.
    variables varchar[] -- The variables that it reads.
);
