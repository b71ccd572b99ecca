/*
purpose: Fuels that have both sales and design peaks, but no area with both.
severity: note
remedy: To have peaks follow sales, give the load series, send-out or table of peaks the name of a sales area.
*/
select
    'The ' || fuel || ' design peaks of ' || min(loads.area) || ' do not follow the sales forecast, which is for '
    || min(sales.root) || '.' as message
from {{ ref('plan.design_future_loads') }} as loads
inner join {{ ref('sales.series') }} as sales using (fuel)
group by fuel
having not bool_or(loads.load_source = 'sales')
