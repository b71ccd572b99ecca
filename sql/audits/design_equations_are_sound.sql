/*
purpose: Peak equations with a wrong sign, and declared ones with collinear terms. A default is named only where its
    peaks fall by 0.2% for each degree more extreme, or by as much for each percent of load.
severity: warn
remedy: Check the area's weather stations and its history for steps. Under [[peak_equation]], drop a term or enter its
    coefficient.
*/
select
    subject || ': ' || effects.variable || ' has the wrong sign. The peak moves by '
    || printf('%+.3g', coalesce(effects.elasticity, effects.pct_per_degree_c))
    || if(effects.elasticity is null, '% for each degree more extreme.', '% for each percent of it.') as message
from {{ ref('mart.design_peak_elasticities') }} as effects
inner join {{ ref('peaks.design_equations') }} as equations using (subject)
where
    coalesce(effects.elasticity, effects.pct_per_degree_c)
    * case effects.expected_sign when '+' then -1 when '-' then 1 end > if(equations.is_declared, 1e-6, 0.2)
union all
select
    subject || ': `' || term || '` ' || if(
        estimate is null,
        'is left out, as it never varies in the sample or repeats the terms before it.',
        'is nearly collinear with the rest (variance inflation ' || round(vif)::bigint || ').'
    ) as message
from (
    select
        subject,
        unnest(regression['terms']) as term,
        unnest(regression['estimates']) as estimate,
        unnest(regression['vifs']) as vif
    from {{ ref('peaks.design_regressions') }}
    inner join {{ ref('peaks.design_equations') }} as equations using (subject)
    where equations.is_declared and regression['fit_method'] <> 'none'
)
-- A set of dummies always overlaps, and a day of the week may never have had a peak.
where term not like '%day_of_week[%' and (estimate is null or vif > if(term like '%[%', 10000, 100))
