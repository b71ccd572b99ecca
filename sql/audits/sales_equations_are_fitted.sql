/*
purpose: Every declared equation has more months than coefficients.
remedy: Widen its `sample`, use fewer terms, or check that its drivers and degree days cover the history. The logarithm
    of 0 leaves a month out.
*/
select
    'peakhouse.toml, sales_equation[' || equations.equation_id || ']: ' || subject || ' has '
    || regression['observations'] || ' usable months for ' || len(regression['terms']) || ' terms.' as message
from {{ ref('sales.regressions') }}
inner join {{ ref('sales.equations') }} as equations using (subject)
where
    equations.is_declared and (
        regression['fit_method'] = 'none'
        or regression['parameters'] > 0 and regression['observations'] <= regression['parameters']
    )
