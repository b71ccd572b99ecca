/*
purpose: The energies and peaks in which each scenario of the project file differs from its parent.
grain: typed_in, series, quantity, year, period
filled_by: plan.targets
*/
create table raw.plan_targets (
    typed_in varchar, -- The scenario that entered it.
    series varchar,
    quantity varchar, -- energy or peak.
    year integer, -- The year in which the period starts.
    period varchar, -- 01 to 12, a season's name, or annual.
    value double -- MWh of energy, or MW of peak; null where the scenario removes it.
);
