/*
purpose: The energies and peaks that each scenario has from the project file, with those that it inherits.
grain: scenario, series, quantity, year, period
filled_by: plan.targets
*/
create table raw.plan_targets (
    scenario varchar,
    series varchar,
    quantity varchar, -- energy or peak.
    year integer, -- The year in which the period starts.
    period varchar, -- 01 to 12, a season's name, or annual.
    value double, -- MWh of energy, or MW of peak.
    typed_in varchar -- The scenario that typed it.
);
