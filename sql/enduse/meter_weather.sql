/*
purpose: Each station's hourly cooling and heating index in the months with meter readings. Empty without weather.
grain: station, day, hour_ending
was: stage.meter_weather
columns:
    station
    day
    hour_ending tinyint: The hour of the day, 1 to 24.
    cooling_index_f
    heating_index_f
    is_default boolean: Whether the station serves meters that name none.
*/
with months as (
    select distinct month_start from {{ ref('enduse.meter_counts') }}
)

{% if has('enduse.weather_hours') %}
    select *
    from {{ ref('enduse.weather_hours') }}
    inner join {{ ref('enduse.stations') }} using (station)
    where date_trunc('month', day) in (select month_start from months)
{% else %}
    {{ no_rows({
        'station': 'varchar', 'day': 'date', 'hour_ending': 'tinyint',
        'cooling_index_f': 'double', 'heating_index_f': 'double', 'is_default': 'boolean',
    }) }}
{% endif %}
