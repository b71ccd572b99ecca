/*
purpose: The air pressure that each hourly station's wet bulb is worked out at.
grain: station
columns:
    station
    pressure_hpa double: The standard atmosphere's pressure at the station's typed elevation, or at sea level.
*/
{% set typed = setting('climate.elevation_m') %}
select
    station,
    {% if typed is mapping and typed %}
        coalesce(({{ typed }})[station], 0) as elevation_m,
    {% else %}
        {{ typed or 0 }} as elevation_m,
    {% endif %}
    {{ air_pressure_hpa('elevation_m') }} as pressure_hpa
from (select distinct station from {{ ref('stage.weather_clean') }})
