/*
purpose: The days of past weather that draws may use: those in the window with a temperature in 18 hours or more.
grain: series, day
was: risk.whole_days
columns:
    series
    day
    mean_c
*/
{% set first, last = setting('risk.weather_years') or [0, 9999] %}
select
    series,
    calendar.day,
    {{ exact_mean('readings.temp_c') }} as mean_c
from {{ ref('climate.series_hourly') }} as readings
inner join {{ ref('core.calendar_hour') }} as calendar using (hour_start_utc)
where
    series in (select series from {{ ref('weather.response_fit') }})
    and calendar.year between {{ first }} and {{ last }}
group by all
having count(readings.temp_c) >= 18
