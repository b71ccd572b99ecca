/*
purpose: Every station that the project file names has weather.
remedy: Correct the name, or add that station's file under [[weather]].
*/
{% set elevations = setting('climate.elevation_m') %}
with known as (
    select distinct station from {{ ref('core.weather_daily') }}
    {% if has('core.weather_hourly') %}
        union
        select distinct station from {{ ref('core.weather_hourly') }}
    {% endif %}
),

named as (
    select
        station,
        'stations.' || series as place
    from {{ ref('raw.stations') }}
    where station is not null
    {% if elevations is mapping and elevations %}
        union all
        select
            unnest(map_keys({{ elevations }})) as station,
            'climate.elevation_m' as place
    {% endif %}
)

select
    'peakhouse.toml, ' || named.place || ': there is no station ''' || named.station || '''.'
    || coalesce(' The nearest is ''' || {{ nearest_name('named.station', 'other.station') }} || '''.', '') as message
from named
anti join known on named.station = known.station
left join known as other on true
group by named.place, named.station
