/*
purpose: The energies and peaks in the plan's files of targets.
filled_by: plan.target_files
enabled_by: a [[plan_targets]] source
*/
create table raw.plan_target_files (
    file_id integer,
    path varchar,
    file_row integer,
    period date, -- The first day of the month, quarter or year.
    period_months tinyint, -- Its length: 1, 3 or 12.
    season varchar, -- The season that starts in that year, if the row is for one.
    scenario varchar,
    series varchar,
    energy_mwh double, -- The period's energy.
    peak_mw double -- Its peak.
);
