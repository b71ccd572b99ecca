/*
purpose: The scenarios of the project file, each with what it inherits.
grain: scenario
filled_by: plan.scenarios
*/
create table raw.scenarios (
    scenario varchar,
    parent varchar, -- The scenario that it inherits from; null for base.
    lineage varchar[], -- Itself, its parent, and so on up to base.
    description varchar, -- What it stands for.
    sales_case varchar, -- The case of sales, design peaks and class peaks that it takes.
    design varchar -- The weather of its design peaks: normal, record, typed (entered), or N for one year in N.
);
