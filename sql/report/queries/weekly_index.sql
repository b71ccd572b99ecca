/*
purpose: The weekly index through the year, as the mean of each slot's hours.
*/
select
    series,
    slot,
    {{ is_weather_removed(has('shape.weather_factor') and ref('shape.weather_factor')) }} as is_weather_removed,
    avg(weekly_index) as weekly_index
from {{ ref('shape.weekly_index') }}
where weekly_index is not null
group by all
order by all
