/*
purpose: A file's radiation centres on solar noon: within 22 minutes if the file gives its longitude, and otherwise
    within 80 of noon in the city that the time zone is named after. It takes a week of daylight to tell.
severity: warn
remedy: Check the source's `clock`. If radiation is an hour late and is the mean of the hour before each time, set
    stamped = "end". If it is half an hour out, it was read at instants, so average each value with the next.
*/
with files as (
    select
        file_id,
        path,
        coalesce(longitude, zone_longitude) as east,
        if(longitude is null, 80, 22) as most_minutes
    from {{ ref('raw.weather_files') }}
    where east is not null
),

-- The hour angle at the middle of each hour, with the usual short form of the equation of time.
hours as (
    select
        *,
        coalesce(total_solar_w_m2, direct_solar_w_m2) as sun,
        2 * pi() * (dayofyear(hour_start_utc) - 81) / 364 as season,
        9.87 * sin(2 * season) - 7.53 * cos(season) - 1.5 * sin(season) as fast_minutes,
        radians((epoch(hour_start_utc::time) / 60 + 30 + fast_minutes) / 4 + east - 180) as angle
    from {{ ref('core.weather_hourly') }}
    inner join files using (file_id)
    where sun > 0
),

centres as (
    select
        path,
        station,
        round(4 * degrees(atan2(sum(sun * sin(angle)), sum(sun * cos(angle)))))::integer as late_minutes
    from hours
    group by path, station, most_minutes
    having
        count(*) >= 70 and abs(late_minutes) > most_minutes
        and sum(sun * sin(angle)) ** 2 + sum(sun * cos(angle)) ** 2 > (0.3 * sum(sun)) ** 2
)

select
    path || ': the radiation of ' || {{ name_text('station', noun='station') }} || ' centres ' || abs(late_minutes)
    || ' minutes ' || if(late_minutes > 0, 'after', 'before') || ' solar noon.' as message
from centres
