/*
purpose: What turns a profile into a unit's load, so that each year's hours sum to the annual energy.
grain: end_use, dwelling, year
columns:
    end_use
    dwelling
    year
    units double: The number of units.
    shape_basis
    scale_kwh double: The annual energy over the sum of the year's shares.
*/
with stock_years as (
    select *
    from {{ ref('enduse.stock_years') }}
    inner join {{ ref('enduse.stock') }} using (end_use, dwelling)
)

select
    end_use,
    dwelling,
    year,
    units,
    shape_basis,
    annual_kwh / nullif({{ exact_sum('year_share') }}, 0) as scale_kwh
from ({{ profile_hours('stock_years') }})
group by end_use, dwelling, year, units, shape_basis, annual_kwh
having scale_kwh is not null
