/*
purpose: Each group's coincident peak and energy.
*/
with periods as (
    {{ offsets_of(has('core.seasons') and ref('core.seasons')) }}
)

select
    scenario,
    method,
    true as is_group,
    group_name as series,
    year,
    period,
    unnest(['peak', 'energy']) as measure,
    unnest(['MW', 'MWh']) as unit,
    unnest([coincident_peak_mw, energy_mwh]) as value,
    if(energy_mwh / load_factor / coincident_peak_mw > 8750, {{ months_from_offsets() }}, null) as months
from {{ ref('mart.group_forecast') }}
inner join periods on period = 'annual'
