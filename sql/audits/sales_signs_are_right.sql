/*
purpose: Variables whose effect has the wrong sign. Heating degree days are judged together, and so are cooling. A
    default equation is named only at an elasticity of 0.05, and only in an area with no parent.
severity: warn
remedy: Look for a missing trend or step, or drop the term. If the sign is right, say so under the equation's `signs`.
*/
with effects as (
    select
        subject,
        equations.is_declared,
        elasticities.expected_sign,
        string_agg(elasticities.variable, ' and ' order by elasticities.variable) as variables,
        {{ exact_sum('elasticities.elasticity') }} as elasticity
    from {{ ref('mart.sales_elasticities') }} as elasticities
    inner join {{ ref('sales.equations') }} as equations using (subject)
    inner join {{ ref('sales.series') }} as series using (fuel, area, class)
    where elasticities.expected_sign <> 'any' and (equations.is_declared or series.parent is null)
    group by
        subject, equations.is_declared, elasticities.expected_sign,
        coalesce({{ degree_day_kind('elasticities.variable') }}, elasticities.variable)
)

select
    subject || ': ' || variables || ' has the wrong sign. Its elasticity is ' || printf('%+.3g', elasticity) || '.'
        as message
from effects
where elasticity * if(expected_sign = '+', -1, 1) > if(is_declared, 1e-9, 0.05)
