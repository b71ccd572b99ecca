/*
purpose: The years in which sales can be tested: those with sales of their own and a year of them before.
grain: year
columns:
    year
    is_default boolean: Whether it is tested unless others are named: a whole year, with three before it.
*/
with years as (
    select
        year(month) as year,
        count(*) as own_months,
        sum(own_months) over (partition by fuel, area, class order by year) - own_months as months_before
    from {{ ref('sales.history') }}
    where sales is not null
    group by fuel, area, class, year
)

select
    year,
    bool_or(own_months = 12 and months_before >= 36) as is_default
from years
where months_before >= 12
group by year
