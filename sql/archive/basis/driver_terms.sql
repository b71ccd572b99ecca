/*
purpose: The rows of saved.driver_terms. An equation of changes has none, since its drivers set no level.
*/
with equations as (
    select
        used.*,
        declared.form,
        declared.terms,
        declared.term_variables
    from {{ ref('sales.equations') }} as used
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
    where used.fuel = 'electric' and declared.form in ('log', 'level', 'sqrt')
),

-- Customers bear on sales only through an equation of use per customer.
bearing as (
    select * from equations
    qualify target <> 'customers' or bool_or(target = 'use_per_customer') over (partition by area, class)
),

years as (
    select
        subject,
        term,
        year(month) as year,
        {{ exact_mean('value') }} as mean_value,
        {{ exact_sum(exact_mean('contribution'), 'over (partition by subject, year(month))') }} as left_side
    from {{ ref('mart.sales_contributions') }}
    where weather = 'normal'
    group by subject, term, year(month)
),

drivers as (
    select list(distinct driver) as names from {{ ref('sales.drivers') }}
)

select
    area,
    class,
    subject,
    term,
    year,
    mean_value as value,
    estimate * case form when 'log' then 1 when 'sqrt' then 2 / nullif(left_side, 0) else 1 / nullif(left_side, 0) end
        as log_slope
from years
inner join bearing using (subject)
inner join {{ ref('mart.coefficients') }} using (subject, term)
cross join drivers
where model = 'sales' and list_has_any(term_variables[list_position(terms, term)], names)
