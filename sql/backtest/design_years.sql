/*
purpose: The years in which peak equations can be tested: those with peaks of their own and a year of them before.
grain: year
columns:
    year
    is_default boolean: Whether it is tested unless others are named: a whole year, with three before it.
*/
with months as (
    select * from {{ ref('peaks.design_history') }}
    where not is_coincident
)

select * from ({{ testable_years('select * from months', 'fuel, area') }})
