/*
purpose: A station's day from a daily weather file, in Celsius. Where a day is given twice, a row with values is
    preferred to a blank one, then the later file, then the later row.
grain: station, day
columns:
    station
    day
    high_c
    low_c
    mean_c
    file_id
    file_row
*/
select
    station,
    stamp::date as day,
    {{ reading_c('high') }} as high_c,
    {{ reading_c('low') }} as low_c,
    {{ reading_c('mean') }} as mean_c,
    file_id,
    file_row
from {{ ref('raw.weather_day') }}
inner join {{ ref('raw.weather_day_files') }} using (file_id)
qualify row_number() over (
    partition by station, stamp::date order by coalesce(high, low, mean) is null, file_id desc, file_row desc
) = 1
