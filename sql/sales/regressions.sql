/*
purpose: Each equation, fitted to its sample.
grain: subject
columns:
    model
    subject
    formula
    regression
*/
{% set equations %}
    select
        equations.subject,
        declared.terms,
        declared.ar,
        declared.ma,
        declared.typed,
        declared.form in ('log', 'growth') as is_log,
        declared.form = 'sqrt' as is_root,
        declared.anchor_months as anchor,
        datediff('month', equations.first_month, equations.end_month) as horizon
    from {{ ref('sales.equations') }} as equations
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
{% endset %}
{% set observations %}
    select
        subject,
        {{ month_number('terms.month') }} as position,
        terms.y,
        terms.x,
        {{ age_weight('terms.month') }} as weight
    from {{ ref('sales.terms') }} as terms
    inner join {{ ref('sales.equations') }} as equations using (subject)
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
    where terms.weather = 'actual' and terms.month between declared.sample_start and declared.sample_end
{% endset %}
select
    'sales' as model,
    subject,
    equations.formula,
    fits.regression
from {{ fitted_equations(equations, observations) }} as fits
inner join {{ ref('sales.equations') }} as equations using (subject)
