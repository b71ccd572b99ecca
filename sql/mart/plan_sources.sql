/*
purpose: Where each scenario's gross load comes from, and what it already holds, so that no layer counts it again.
grain: scenario, series
kind: view
columns:
    scenario
    series
    parent varchar: The scenario that it inherits from; null for base.
    description varchar: What the scenario stands for.
    shape
    energy_source
    peak_source
    is_calibrated
    savings_mwh double: The new conservation that is already off the last forecast year's energy.
    savings_mw double: The conservation, programmes and load control that are already off its highest peak.
    new_loads_mwh double: The block loads that are already in that energy, as billed.
    new_loads_mw double: The new loads that are already in that peak, where class factors give it.
    holds varchar: The same in words. Every source also holds what history had, and growth holds its trend.
*/
with held as (
    {% if has('plan.method_targets') %}
        select
            scenario,
            series,
            {% for name, column in (('savings', 'savings_value'), ('new_loads', 'additions_value')) %}
                {{ exact_sum("case when quantity = 'energy' then " ~ column ~ ' end') }} as {{ name }}_mwh,
                arg_max(coalesce({{ column }}, 0), target_value) filter (quantity = 'peak') as {{ name }}_mw,
            {% endfor %}
            max(year) as year
        from {{ ref('plan.method_targets') }}
        inner join {{ ref('plan.cases') }} using (scenario, series)
        where
            target_source in (energy_source, peak_source)
            and year = (select max(years.year) from {{ ref('core.forecast_years') }} as years)
        group by all
    {% else %}
        {{ no_rows({
            'scenario': 'varchar', 'series': 'varchar', 'savings_mwh': 'double', 'savings_mw': 'double',
            'new_loads_mwh': 'double', 'new_loads_mw': 'double'
        }) }}
    {% endif %}
),

cases as (
    select
        cases.*,
        {% for column in ('savings_mwh', 'savings_mw', 'new_loads_mwh', 'new_loads_mw') %}
            coalesce(held.{{ column }}, 0) as {{ column }},
        {% endfor %}
        scenarios.parent,
        scenarios.description
    from {{ ref('plan.cases') }} as cases
    inner join {{ ref('plan.scenarios') }} as scenarios using (scenario)
    left join held using (scenario, series)
)

select
    *,
    concat_ws(
        '; ',
        'history',
        case when 'typed' in (energy_source, peak_source) then 'whatever the typed figures hold' end,
        case when savings_mwh > 1e-6 then 'the conservation of the sales' end,
        case when new_loads_mwh <> 0 then 'the block loads of the sales' end,
        case when savings_mw > 1e-9 then 'the reductions of the ' || peak_source end,
        case when new_loads_mw <> 0 then 'the new loads of the class factors' end
    ) as holds
from cases
