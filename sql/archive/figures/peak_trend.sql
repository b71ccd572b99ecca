/*
purpose: The entered peaks, joined by growth.
*/
with periods as (
    {{ offsets_of(has('core.seasons') and ref('core.seasons')) }}
)

select
    'peak_trend' as method,
    series,
    year,
    period,
    unnest(['peak', 'energy']) as measure,
    unnest(['MW', 'MWh']) as unit,
    unnest([peak_mw, energy_mwh]) as value,
    {{ months_from_offsets() }} as months
from {{ ref('mart.peak_trend') }}
inner join periods on period = 'annual'
