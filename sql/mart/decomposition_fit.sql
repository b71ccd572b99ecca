/*
purpose: How well the decomposition fits each series' history.
grain: series
batches: shape.trend.series
columns:
    series
    hours: The hours fitted.
    standard_error double: sqrt(sum((residual - 1)^2) / (hours - 1)).
    growth_pct: The fitted trend's growth per year.
*/
with errors as (
    select
        series,
        count(*) as hours,
        sqrt({{ exact_sum('(residual - 1) * (residual - 1)') }} / (count(*) - 1)) as standard_error
    from {{ ref('shape.residual') }}
    group by all
)

select
    errors.series,
    errors.hours,
    errors.standard_error,
    summary.growth_pct
from errors
inner join {{ ref('shape.trend_summary') }} as summary on errors.series = summary.series
