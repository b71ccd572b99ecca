/*
purpose: Each peak equation's left side and terms in each month of its sample.
grain: subject, month
columns:
    subject
    month date: The first day of the month.
    y double: The left side.
    x double[]: The terms, in the order of raw.design_equations.terms.
*/
with cases as (
    select
        history.*,
        equations.subject,
        equations.equation_id
    from {{ ref('peaks.design_history') }} as history
    inner join {{ ref('peaks.design_equations') }} as equations using (fuel, area, is_coincident)
    inner join {{ ref('raw.design_equations') }} as declared using (equation_id)
    where history.month between declared.sample_start and declared.sample_end
)

select *
from ({{ peak_terms('cases', ref('raw.design_equations'), ref('peaks.design_drivers'), 'subject, month') }})
