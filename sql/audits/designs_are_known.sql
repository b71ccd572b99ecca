/*
purpose: Every entered design temperature is for a period and a series that exist.
remedy: Correct it. core.seasons lists the seasons, and climate.series_stations the series.
*/
with typed as (
    select
        *,
        'peakhouse.toml, climate.design ' || entry || ': ' as place
    from {{ ref('raw.design_temperatures') }}
)

select place || 'the period ''' || period || ''' is not a month''s number, a season or annual.' as message
from typed
anti join {{ periods_of(ref('core.seasons')) }} using (period)
union all
select place || 'there is no series ''' || series || '''.' as message
from typed
anti join {{ ref('climate.series_stations') }} using (series)
where series is not null
