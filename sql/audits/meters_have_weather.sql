/*
purpose: Cooling and heating meters have a station with weather.
severity: warn
remedy: They are left out of the matrices. Name stations in a [[meter_list]], or set `station` under [end_use].
*/
with stations as (
    select * from {{ ref('enduse.stations') }}
)

select
    format('{:,}', count(distinct meter)) || ' cooling or heating meter(s) have '
    || coalesce('the station ' || station || ', which has no weather', 'no station') || '.' as message
from {{ ref('enduse.meter_totals') }}
left join {{ ref('enduse.meter_roster') }} as roster using (meter)
where
    {{ cooling_or_heating('end_use') }} is not null
    and not exists (
        select 1
        from stations
        where coalesce(stations.station = roster.station, stations.is_default)
    )
group by station
