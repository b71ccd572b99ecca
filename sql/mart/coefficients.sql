/*
purpose: The coefficients of every fit. A decomposition's trend has two for each piece: ln(MW) at the piece's
    start, and the continuous rate per year.
grain: model, subject, term
columns:
    model varchar: The model that was fitted.
    subject varchar: What it was fitted to, such as a series.
    term varchar: What the coefficient multiplies.
    estimate double: The coefficient.
    std_error double: Its standard error.
    t_value double: Estimate over standard error.
*/
with trend as (
    select
        *,
        ' from ' || {{ clock_text('start_utc') }} || ' UTC' as piece
    from {{ ref('shape.trend') }}
),

terms as (
    select
        'decomposition' as model,
        series as subject,
        unnest(['log level' || piece, 'yearly rate' || piece]) as term,
        unnest([ln(trend_mw), {{ growth_to_rate('growth_pct') }}]) as estimate,
        unnest([log_level_error, rate_error]) as std_error
    from trend
)

select
    *,
    estimate / nullif(std_error, 0) as t_value
from terms
