/*
purpose: The coefficients of the sales and design-peak equations.
*/
select subject as equation, term, estimate, std_error, t_value, formula
from {{ ref('mart.coefficients') }}
inner join {{ ref('mart.fit_statistics') }} using (model, subject)
where model in ('sales', 'design_peak')
order by model desc, subject like '%customers' asc, subject asc, term asc
