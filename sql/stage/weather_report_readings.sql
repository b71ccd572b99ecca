/*
purpose: An hour of weather from reports made at any minute. Each variable comes from the nearest report within half
    an hour, so a report at 13:51 serves 14:00. Values are still in the file's units.
grain: station, hour_start_utc, file_id
columns:
    station
    hour_start_utc
    file_id
    file_row: The row that gave the dry bulb.
    temperature double: Dry bulb.
    dew_point double: Dew point.
    wet_bulb double: Wet bulb.
    humidity double: Relative humidity.
    wind double: Wind speed.
    total_solar double: Radiation on a level surface.
    direct_solar double: Radiation on a surface that faces the sun.
    quality
*/
with placed as (
    {{ readings_in_utc(
        ref('raw.weather'), ref('raw.weather_files'), ref('stage.weather_clock_conventions'),
        ref('stage.clock_days'), ref('stage.clock_changes'), ref('stage.reading_span'),
        key='station', values=weather_variables(), hourly=false
    ) }}
),

reports as (
    select
        * exclude (hour_start_utc),
        -- Half past goes with its own hour.
        {{ snap_to_grid('instant - interval 1 second', 'grid_minute') }} as nearest_hour,
        (abs(epoch(instant) - epoch(nearest_hour)), -file_row) as distance,
        temperature is null as lacks_temperature
    from placed
)

select
    station,
    nearest_hour as hour_start_utc,
    file_id,
    {% for variable in weather_variables().split(', ') %}
        arg_min({{ variable }}, distance) as {{ variable }},
    {% endfor %}
    arg_min(file_row, (lacks_temperature, distance)) as file_row,
    arg_min(quality, (lacks_temperature, distance)) as quality
from reports
group by station, nearest_hour, file_id
