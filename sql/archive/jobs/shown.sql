/*
purpose: The changes that a comparison shows, unless the variables `all_periods` and `all_years` ask for more.
*/
-- Figures that both have, whole, where the total or any part changed.
with changed as (
    select * from changes
    window figure as (partition by scenario, method, fuel, is_group, series, measure, basis, year, period, unit)
    qualify bool_or(is_changed) over figure and bool_or(component = 'total' and change is not null) over figure
),

-- The plan and the sources that are filed beside it; the other methods only if there is nothing else.
filed as (
    select * from changed
    where not regexp_full_match(basis, 'p\d+') or basis in ('p50', 'p90')
    qualify rank() over (
        partition by fuel
        order by
            method not in ('plan', 'sales', 'class_factors', 'design_peak', 'peak_distribution'),
            measure in ('minimum', 'delivered', 'customers')
    ) = 1
),

-- Years; or if none changed, seasons; or else months.
periods as (
    select * from filed
    qualify
        getvariable('all_periods')
        or rank() over (partition by fuel order by period <> 'annual', period between '01' and '12') = 1
)

select * from periods
window subject as (partition by scenario, method, fuel, is_group, series, measure, basis)
qualify getvariable('all_years') or year in (
    min(year) over subject,
    max(year) over subject,
    arg_max(year, (component = 'total', round(abs(change), 6), year)) over subject
)
