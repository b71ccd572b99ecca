/*
purpose: The annual peak at each design temperature, without the scenario's layers and with them.
*/
with peaks as (
    select
        scenario as sales_case,
        fuel,
        area,
        basis,
        return_years,
        year,
        coalesce(peak, coincident_peak) as design_peak,
        unit
    from {{ ref('mart.design_peak') }}
    where period = 'annual' and design_peak is not null
),

chosen as (
    {{ by_series_and_scenario(
        'peaks', has('plan.picks') and ref('plan.picks'), has('plan.scenarios') and ref('plan.scenarios')
    ) }}
)

select
    chosen.series,
    chosen.scenario,
    chosen.fuel,
    chosen.area,
    chosen.sales_case,
    case chosen.basis
        when 'one_in_n' then '1 in ' || chosen.return_years when 'typed' then 'entered' else chosen.basis
    end as design,
    chosen.year,
    chosen.design_peak as peak,
    {{ 'layered.with_layers_mw' if has('mart.design_peak_with_layers') else 'null::double' }} as with_layers_mw,
    chosen.unit
from chosen
{% if has('mart.design_peak_with_layers') %}
    left join {{ ref('mart.design_peak_with_layers') }} as layered
        on
            chosen.series = layered.series and chosen.scenario = layered.scenario and chosen.fuel = 'electric'
            and layered.period = 'annual' and chosen.year = layered.year and chosen.basis = layered.basis
            and chosen.return_years is not distinct from layered.return_years
{% endif %}
order by
    chosen.series,
    chosen.scenario,
    chosen.fuel,
    list_position(['normal', 'one_in_n', 'record', 'typed'], chosen.basis),
    chosen.return_years,
    chosen.year
