/*
purpose: What the sales forecast assumed for want of an input.
severity: note
remedy: A [[read_schedule]] gives the true cycles; `billing = "calendar"` under [sales_forecast] says that sales are by
    calendar month, and `loss_pct` there sets losses.
*/
select distinct
    'There is no read schedule for ' || fuel || ' sales, so the billing cycles are approximated: 21 of equal size, '
    || 'read evenly through the month.' as message
from {{ ref('sales.cycles') }}
where basis = 'approximated' and {{ setting('sales_forecast.billing') == 'cycles' }}
union all
select 'No losses are set for ' || fuel || ' sales, so delivered load equals calendar sales.' as message
from {{ ref('sales.series') }}
group by fuel
having max(loss_pct) = 0
