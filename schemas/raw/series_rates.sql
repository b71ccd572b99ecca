/*
purpose: The growth rates and load factors entered in the project file.
grain: setting, series
filled_by: typed.series_rates
*/
create table raw.series_rates (
    setting varchar, -- growth_pct or load_factor.
    series varchar, -- The series; null for every series that has no row of its own.
    rate double -- The entered value.
);
