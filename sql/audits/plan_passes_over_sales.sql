/*
purpose: Series whose sales the plan does not take by default.
severity: note
remedy: To take them all the same, set `energy = "sales"` under [plan]. Losses are `loss_pct` under [sales_forecast].
*/
select format('The plan does not take the energy of {} from its sales: {}.', {{ name_text() }}, passed_over) as message
from {{ ref('plan.choices') }}
where scenario = 'base' and passed_over is not null
