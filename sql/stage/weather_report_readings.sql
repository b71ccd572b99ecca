/*
purpose: For files with reports at any minute, each variable from the report nearest to the hour, within half an
    hour. So a report at 51 minutes past belongs to the next hour. Values are still in the file's units.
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
    {{ placed_readings('weather', 'station', weather_variables(), hourly=false) }}
),

reports as (
    select
        * exclude (hour_start_utc),
        -- Half past goes with its own hour.
        {{ snap_to_grid('instant - interval 1 second', 'grid_minute') }} as nearest_hour,
        (abs(epoch(instant) - epoch(nearest_hour)), -file_row) as distance
    from placed
)

select
    station,
    nearest_hour as hour_start_utc,
    file_id,
    {% for variable in weather_variables().split(', ') %}
        arg_min({{ variable }}, distance) as {{ variable }},
    {% endfor %}
    arg_min(file_row, (reports.temperature is null, distance)) as file_row,
    arg_min(quality, (reports.temperature is null, distance)) as quality
from reports
group by station, nearest_hour, file_id
