/*
purpose: A weather station that serves a series, and its weight. The series are those with load, and any name entered
    under [stations]. In a project without load, each station is also a series.
grain: series, station
was: weather.series_stations
columns:
    series
    station
    weight double: The station's share. A series' shares sum to 1.
    basis varchar: typed (entered under [stations]); named (it has the series' name); chosen (from the load); or all
        (every station, equally).
*/
with stations as (
    select distinct station from {{ ref('core.weather_daily') }}
    {% if has('core.weather_hourly') %}
        union
        select distinct station from {{ ref('core.weather_hourly') }}
    {% endif %}
),

entered as (
    select * from {{ ref('raw.stations') }}
),

loaded as (
    {% if has('core.load_hourly') %}
        select distinct series from {{ ref('core.load_hourly') }}
    {% else %}
        {{ no_rows({'series': 'varchar'}) }}
    {% endif %}
),

names as (
    select series from loaded
    union
    select series from entered
    union
    select station as series from stations
    where not exists (select 1 from loaded)
),

candidates as (
    select
        series,
        station,
        weight,
        'typed' as basis
    from entered
    where station is not null
    {% if has('climate.station_fit') %}
        union all
        select
            series,
            station,
            1 as weight,
            'chosen' as basis
        from {{ ref('climate.station_fit') }}
        where is_chosen
    {% endif %}
    union all
    select
        series,
        station,
        1 as weight,
        if(series = station, 'named', 'all') as basis
    from names
    cross join stations
),

best as (
    select *
    from candidates
    qualify rank() over (partition by series order by list_position(['typed', 'chosen', 'named', 'all'], basis)) = 1
)

select
    series,
    station,
    basis,
    weight / {{ exact_sum('weight', 'over (partition by series)') }} as weight
from best
