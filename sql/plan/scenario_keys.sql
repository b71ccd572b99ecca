/*
purpose: The scenarios without their descriptions, so that rewording one rebuilds nothing.
grain: scenario
columns:
    scenario
    lineage varchar[]: Itself, its parent, and so on up to base.
    sales_case varchar: The case of sales, design peaks and class peaks that it takes.
    design varchar: The weather of its design peaks: normal, record, typed (entered), or N for one year in N.
*/
select * from {{ ref('plan.scenarios') }}
