/*
purpose: Each peak equation, fitted to its sample. Its error is forecast for ten years, by when it has faded.
grain: subject
columns:
    model
    subject
    formula
    regression
*/
{% set equations %}
    select declared.* exclude (formula), equations.subject, 120 as horizon
    from {{ ref('peaks.design_equations') }} as equations
    inner join {{ ref('raw.design_equations') }} as declared using (equation_id)
{% endset %}
{% set observations %}
    select
        terms.*,
        {{ month_number('month') }} as position,
        {{ age_weight('month') }} as weight
    from {{ ref('peaks.design_terms') }} as terms
    inner join {{ ref('peaks.design_equations') }} as equations using (subject)
    inner join {{ ref('raw.design_equations') }} as declared using (equation_id)
{% endset %}
select
    *,
    'design_peak' as model
from {{ fitted_equations(equations, observations) }}
inner join {{ ref('peaks.design_equations') }} using (subject)
