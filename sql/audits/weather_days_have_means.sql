/*
purpose: Stations whose daily files give only highs, or only lows, and so no mean for degree days.
severity: warn
remedy: Add the other file under [[weather]]. If its station has another name, give both sources the same one, as in
    station = "Airport".
*/
select
    'The daily weather of ' || {{ name_text('station', noun='station') }} || ' has only '
    || if(count(high_c) >= count(low_c), 'highs, and lows', 'lows, and highs')
    || ' or means are needed for the same days. It is not used.' as message
from {{ ref('stage.weather_day_readings') }}
group by station
having count(coalesce(mean_c, high_c + low_c)) = 0
