/*
purpose: The declared peak equations and then the default ones, with their formulas expanded into terms.
filled_by: design_peaks.equations
enabled_by: a [design_peaks] table, or a [[send_out]] or [[peak_history]] source
*/
create table raw.design_equations (
    equation_id integer,
    least_months integer, -- The months of history that a default needs; null if it is declared.
    formula varchar,
    is_log boolean, -- Whether the left side is a logarithm.
    is_ratio boolean, -- Whether it is divided by average load.
    for_fuel varchar, -- The fuel that it is for; null for both.
    for_areas varchar[], -- Likewise the areas.
    for_coincident boolean, -- Likewise whether it is for loads at the system's peak.
    for_lone boolean, -- Likewise whether it is for lone areas.
    ar integer, -- The autoregressive order of the errors.
    ma integer, -- Their moving-average order.
    sample_start date, -- The first day that may be fitted.
    sample_end date, -- The last.
    half_life_years double, -- The age at which a month's weight is a half.
    terms varchar[], -- The terms' names.
    term_groups varchar[], -- For each, the part of the formula that it comes from.
    typed double[], -- For each, its entered coefficient.
    variables varchar[], -- All the variables, the peak among them.
    at_design double[], -- For each of those, the value entered for the forecast.
    signs varchar[] -- For each, the sign entered for it.
);
