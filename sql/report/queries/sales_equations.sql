/*
purpose: Each sales equation and how well it fits.
*/
select
    subject,
    equations.formula,
    fit_method,
    observations,
    adjusted_r_squared,
    mape_pct,
    durbin_watson
from {{ ref('mart.sales_equations') }} as equations
inner join {{ ref('mart.fit_statistics') }} using (subject)
where model = 'sales'
order by all
