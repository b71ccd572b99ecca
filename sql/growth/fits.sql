/*
purpose: The fit of each series' growth to its yearly changes. Rates and changes are in ln(load) a year.
grain: series
columns:
    series
    mean_rate double: The weighted mean of the changes.
    rate double: That, shrunk by its noise.
    spread double: The standard deviation of a year's change.
    years struct(year integer, evidence varchar, change double, step double, weight double)[]: The evidence.
*/
{% set changes = 'from ' ~ ref('growth.changes') %}
select * from {{ step('growth.fit', {'series': changes, 'changes': changes}) }}
