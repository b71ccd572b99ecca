/*
purpose: The sales explain the plan's energy to within 3%.
severity: warn
remedy: Sales by class and the plan then tell different stories. To make them agree, set `energy = "sales"` under
    [plan], with `loss_pct` under [sales_forecast]. mart.energy_bridge has every line.
*/
with years as (
    select
        scenario,
        series,
        year,
        {{ exact_sum("if(kind = 'unexplained', energy_mwh, 0)") }} as unexplained_mwh,
        100 * unexplained_mwh / nullif({{ exact_sum('energy_mwh') }}, 0) as unexplained_pct
    from {{ ref('mart.energy_bridge') }}
    group by scenario, series, year
)

select
    format(
        'The energy bridge of {} leaves {:,.0f} MWh unexplained in {}, or {:.1f}% of the plan, in the scenario {}.',
        {{ name_text() }}, unexplained_mwh, year, unexplained_pct, scenario
    ) as message
from years
where abs(unexplained_pct) > 3
qualify row_number() over (partition by series order by abs(unexplained_pct) desc, scenario asc, year asc) = 1
