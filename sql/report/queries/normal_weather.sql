/*
purpose: Each month's normal temperatures.
*/
with degrees as (
    {{ shown_degrees([
        has('raw.weather_files') and ref('raw.weather_files'),
        has('raw.weather_day_files') and ref('raw.weather_day_files')
    ]) }}
)

select
    series,
    month,
    mean_c * factor + shift as mean_temp,
    lowest_c * factor + shift as lowest_temp,
    highest_c * factor + shift as highest_temp,
    temp_unit,
    first_record_year,
    last_record_year
from {{ ref('mart.normal_weather') }}
cross join degrees
where mean_c is not null
order by all
