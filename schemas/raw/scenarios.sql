/*
purpose: The scenarios of the project file, each with what it inherits.
grain: scenario
filled_by: plan.scenarios
*/
create table raw.scenarios (
    scenario varchar,
    parent varchar, -- The scenario that it inherits from; null for base.
    description varchar, -- What it stands for.
    sales_case varchar, -- The case of sales, design peaks and class peaks that it takes.
    design varchar, -- The design weather of its design peaks.
    after_savings boolean -- Whether it takes them after conservation and programmes; null if left to the default.
);
