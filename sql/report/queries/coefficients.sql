/*
purpose: The coefficients of the sales and design-peak equations.
*/
select
    subject as equation,
    term,
    estimate,
    std_error,
    t_value,
    formula
from {{ ref('mart.coefficients') }}
inner join {{ ref('mart.fit_statistics') }} using (model, subject)
where model in ('sales', 'design_peak')
order by
    model desc,
    {% if has('mart.sales_equations') %}
        subject in (select typed.subject from {{ ref('mart.sales_equations') }} as typed where is_declared) desc,
    {% endif %}
    subject like '%customers' asc,
    subject asc,
    try_cast(regexp_extract(term, '^month\[(\d+)\]$', 1) as integer) asc nulls first,
    term asc
