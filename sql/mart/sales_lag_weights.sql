/*
purpose: The coefficient on each lag of each polynomial distributed lag.
grain: subject, term, lag_months
columns:
    subject: The equation, as in mart.sales_equations.
    term: The lag as the formula has it.
    lag_months integer: The lag.
    estimate
    std_error
*/
with columns as (
    select
        subject,
        unnest(declared.terms) as column_name,
        unnest(declared.lag_weights) as weights,
        generate_subscripts(declared.terms, 1) as place,
        regexp_replace(column_name, '\)\[\d\]', ')') as term
    from {{ ref('sales.equations') }}
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
),

lags as (
    select
        subject,
        term,
        place,
        unnest(weights) as weight,
        generate_subscripts(weights, 1) - 1 as lag_months
    from columns
)

select
    subject,
    term,
    lag_months,
    {{ exact_sum("if(one.place = other.place, one.weight * regression['estimates'][one.place], 0)") }} as estimate,
    nullif(sqrt(greatest(list_sum(list(
        one.weight * other.weight
        * regression['covariance'][(one.place - 1) * len(regression['terms']) + other.place]
        order by one.place, other.place
    )), 0)), 0) as std_error
from lags as one
inner join lags as other using (subject, term, lag_months)
inner join {{ ref('sales.regressions') }} using (subject)
where regression['fit_method'] <> 'none'
group by subject, term, lag_months
