/*
purpose: The plan's scenarios. A backtest has none, since whoever typed them may have known the test year.
grain: scenario
kind: view
columns:
    scenario
    parent varchar: The scenario that it inherits from; null for base.
    description varchar: What it stands for.
    sales_case varchar: The case of sales, design peaks and class peaks that it takes.
    design varchar: The design weather of its design peaks.
    after_savings boolean: Whether it takes them after conservation and programmes; null if left to the default.
*/
{{ need(not fold(), 'a build, not a backtest') }}
select * from {{ ref('raw.scenarios') }}
