/*
purpose: Each series that has hourly weather and normals for every month also has a normal year.
severity: warn
remedy: Each month needs a temperature in nine hours of ten, in one of the normals' years. Add hourly weather.
*/
with hourly as (
    select series
    from {{ ref('climate.series_stations') }}
    semi join {{ ref('core.weather_hourly') }} using (station)
)

select {{ opening_name() }} || ' has too little hourly weather for a normal year.' as message
from {{ ref('mart.normal_weather') }}
anti join {{ ref('climate.normal_months') }} using (series)
semi join hourly using (series)
group by series
having count(*) = 12
