/*
purpose: The plan's gross load meets every target to one part in a million, and is above zero.
remedy: If you replaced a table in the plan schema, make it meet mart.plan_targets.
*/
select
    format(
        'In the scenario {}, the {} {} of {} in {} is {} {} against a target of {}, and its lowest load is {} MW.',
        scenario, period, quantity, series, year, coalesce(gross_value, 0), unit, target_value, coalesce(minimum_mw, 0)
    ) as message
from {{ ref('mart.plan_targets') }}
where not coalesce(abs(gross_value / target_value - 1) <= 1e-6 and minimum_mw > 0, false)
