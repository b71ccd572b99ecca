/*
purpose: Each whole day's peak and mean temperature, in the last two years that have both.
*/
with past as not materialized (
    {{ past_load(ref('core.load_hourly'), has('raw.groups') and ref('raw.groups')) }}
),

degrees as (
    {{ shown_degrees([
        has('raw.weather_files') and ref('raw.weather_files'),
        has('raw.weather_day_files') and ref('raw.weather_day_files')
    ]) }}
),

days as (
    select
        series,
        hour_start_local::date as day,
        max(load_mw) as peak_mw
    from past
    group by all
    having count(*) >= 23
)

select
    series,
    day,
    not is_weekend and holiday is null as is_working_day,
    peak_mw,
    mean_c * factor + shift as mean_temp,
    temp_unit
from days
inner join {{ ref('climate.series_daily') }} using (series, day)
inner join {{ ref('core.calendar_day') }} using (day)
cross join degrees
where mean_c is not null
qualify day > max(day) over (partition by series) - 730
order by all
