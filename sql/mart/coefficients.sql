/*
purpose: The coefficients of every fit, gathered from each method's own table of them.
grain: model, subject, term
columns:
    model
    subject
    term
    estimate
    std_error
    t_value double: Estimate over standard error.
*/
with terms as (
    {{ union_of('*.*coefficients', 'model, subject, term, estimate, std_error') }}
)

select
    *,
    estimate / nullif(std_error, 0) as t_value
from terms
