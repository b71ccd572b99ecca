/*
purpose: What each term adds to a peak equation's left side, in each past month and under each design of the base case.
    `carried forward` is the forecast of the error, and `allowance` what raises a severe design to the weather model's.
grain: subject, basis, return_years, design_period, tail, month, term
kind: view
columns:
    subject: The equation, as in mart.design_peak_equations.
    basis varchar: history, normal, one_in_n, record or typed (an entered temperature).
    return_years integer: For one_in_n, N.
    design_period varchar: The period that the design temperature is for; null in history.
    tail varchar: cold or hot; null in history.
    month date: The first day of the month.
    term
    term_group varchar: The part of the formula that the term comes from, such as `month`.
    value double: The term's value.
    contribution double: Its value times its coefficient.
*/
with cases as (
    select * from {{ ref('plan.design_predictions') }}
    where scenario = 'base'
    union all by name
    select
        *,
        'history' as basis
    from {{ ref('peaks.design_terms') }}
),

parts as (
    select
        cases.*,
        cases.period as design_period,
        unnest(declared.terms || ['carried forward', 'allowance']) as term,
        unnest(declared.term_groups || ['carried forward', 'allowance']) as term_group,
        unnest(cases.x || [cases.carried_forward, nullif(cases.allowance, 0)]) as value,
        unnest(list_slice(regression['estimates'], 1, len(cases.x)) || [1, 1]) * value as contribution
    from cases
    inner join {{ ref('peaks.design_regressions') }} using (subject)
    inner join {{ ref('peaks.design_equations') }} as equations using (subject)
    inner join {{ ref('raw.design_equations') }} as declared using (equation_id)
)

select * from parts
where contribution is not null
