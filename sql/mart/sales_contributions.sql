/*
purpose: What each term adds to its equation's left side, in each month. `carried forward` is the rest: the forecast of
    the error, less any trend that is held back.
grain: subject, weather, month, term
kind: view
columns:
    subject: The equation, as in mart.sales_equations.
    weather varchar: actual, through history; or normal, through history and the forecast.
    month date: The first day of the billing month.
    term
    term_group varchar: The part of the formula that the term comes from, such as `month`.
    value double: The term's value.
    contribution double: Its value times its coefficient.
*/
with parts as (
    select
        subject,
        terms.weather,
        terms.month,
        unnest(declared.terms) as term,
        unnest(declared.term_groups) as term_group,
        unnest(terms.x) as value,
        unnest(regression['estimates']) as estimate
    from {{ ref('sales.terms') }} as terms
    inner join {{ ref('sales.regressions') }} using (subject)
    inner join {{ ref('sales.equations') }} using (subject)
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
)

select
    subject,
    weather,
    month,
    term,
    term_group,
    value,
    value * estimate as contribution
from parts
where term is not null and estimate is not null
union all
select
    subject,
    weather,
    month,
    'carried forward' as term,
    'carried forward' as term_group,
    null as value,
    carried_forward as contribution
from {{ ref('sales.predictions') }}
