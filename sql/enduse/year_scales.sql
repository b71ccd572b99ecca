/*
purpose: The factor that turns an end use's hourly shares into a unit's load in one year: annual energy / the sum of
    that year's shares.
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
from ({{ stock_hours('stock_years', ref('enduse.calendar'), ref('enduse.profiles')) }})
group by end_use, dwelling, year, units, shape_basis, annual_kwh
having scale_kwh is not null
