/*
purpose: The trend's coefficients, two for each piece: ln(MW) at the piece's start, and the continuous rate per year.
grain: model, subject, term
columns:
    model
    subject
    term
    estimate
    std_error
*/
with trend as (
    select
        *,
        ' from ' || {{ clock_text('start_utc') }} || ' UTC' as piece
    from {{ ref('shape.trend') }}
)

select
    'decomposition' as model,
    series as subject,
    unnest(['log level' || piece, 'yearly rate' || piece]) as term,
    unnest([ln(trend_mw), {{ growth_to_rate('growth_pct') }}]) as estimate,
    unnest([log_level_error, rate_error]) as std_error
from trend
