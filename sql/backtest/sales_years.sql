/*
purpose: The years in which sales can be tested: those with sales of their own and a year of them before.
grain: year
columns:
    year
    is_default boolean: Whether it is tested unless others are named: a whole year, with three before it.
*/
with months as (
    select * from {{ ref('sales.history') }}
    where sales is not null
)

select * from ({{ testable_years('select * from months', 'fuel, area, class') }})
