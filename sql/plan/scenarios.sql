/*
purpose: The plan's scenarios. A backtest has only base.
grain: scenario
kind: view
columns:
    scenario
    parent varchar: The scenario that it inherits from; null for base.
    lineage varchar[]: Itself, its parent, and so on up to base.
    description varchar: What it stands for.
    sales_case varchar: The case of sales, design peaks and class peaks that it takes.
    design varchar: The weather of its design peaks: normal, record, typed (entered), or N for one year in N.
*/
select * from {{ ref('raw.scenarios') }}
{% if fold() %}
    where scenario = 'base'
{% endif %}
