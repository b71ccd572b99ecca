/*
purpose: The coefficients of every method's `regressions` table. A term that was left out has no row.
grain: model, subject, term
was: stage.regression_coefficients
columns:
    model
    subject
    term
    estimate
    std_error
*/
with fits as (
    {{ union_of('*.*regressions', 'model, subject, regression') }}
),

terms as (
    select
        model,
        subject,
        unnest(regression['terms']) as term,
        unnest(regression['estimates']) as estimate,
        unnest(regression['std_errors']) as std_error
    from fits
)

select * from terms
where estimate is not null
