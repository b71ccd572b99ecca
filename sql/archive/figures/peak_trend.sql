/*
purpose: The typed peaks, joined by growth.
*/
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
inner join ({{ period_offsets() }}) on period = 'annual'
