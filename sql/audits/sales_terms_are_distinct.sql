/*
purpose: Collinear terms in declared equations. Degree days, dummies and the columns of a polynomial lag always overlap,
    so they are named only at a variance inflation of 10,000; a driver is at 30.
severity: warn
remedy: Their separate coefficients can't be trusted. Drop one of the terms, or enter its coefficient under
    `coefficients`.
*/
with terms as (
    select
        subject,
        unnest(declared.terms) as term,
        unnest(declared.term_variables) as variables,
        unnest(declared.lag_weights) as lag_weights,
        unnest(regression['estimates']) as estimate,
        unnest(regression['vifs']) as vif,
        len(lag_weights) = 0 and len(list_filter(
            variables, lambda name: {{ degree_day_kind('name') }} is null and name not like '%days'
        )) > 0 as is_driver
    from {{ ref('sales.regressions') }}
    inner join {{ ref('sales.equations') }} as equations using (subject)
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
    where equations.is_declared and regression['fit_method'] <> 'none'
)

select
    subject || ': `' || term || '` ' || if(
        estimate is null,
        'is left out: in the sample it is constant, or collinear with the terms before it.',
        'is nearly collinear with the other terms (variance inflation ' || round(vif)::bigint || ').'
    ) as message
from terms
where term is not null and (estimate is null or vif > if(is_driver, 30, 10000))
