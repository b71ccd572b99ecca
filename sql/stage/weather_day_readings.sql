/*
purpose: A station's local day from the daily weather files, in Celsius. Its high, low and mean may each come from
    another file. Where one is given twice, the later file is preferred, then the later row.
grain: station, day
columns:
    station
    day
    high_c
    low_c
    mean_c
    file_id: The last file that gives the day a value.
    file_row
*/
with readings as (
    select
        station,
        {{ day_of_reading() }} as day,
        {{ reading_c('high') }} as high_c,
        {{ reading_c('low') }} as low_c,
        {{ reading_c('mean') }} as mean_c,
        file_id,
        file_row,
        (coalesce(high, low, mean) is not null, file_id, file_row) as precedence,
        if(high + low is null, null, precedence) as whole_precedence
    from {{ ref('raw.weather_day') }}
    inner join {{ ref('raw.weather_day_files') }} using (file_id)
)

select
    station,
    day,
    arg_max(high_c, precedence) as high_c,
    arg_max(low_c, precedence) as low_c,
    -- A later row with both a high and a low replaces the mean of those before it.
    if(
        max(precedence) filter (mean_c is not null) < max(whole_precedence), null, arg_max(mean_c, precedence)
    ) as mean_c,
    arg_max(file_id, precedence) as file_id,
    arg_max(file_row, precedence) as file_row
from readings
group by station, day
