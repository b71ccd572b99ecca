/*
purpose: Each load profile on the 24 wall-clock hours of every forecast day. A day that a dated profile lacks takes its
    nearest day at that time of year on the same day of the week. Any other hour takes the profile's mean for the month,
    type of day and hour.
grain: profile, day, hour_of_day
was: plan.layer_shapes
columns:
    profile varchar: The profile.
    day
    hour_of_day
    value double: Its value, as given.
*/
with given as (
    select * from ({{ timed_profiles(ref('raw.layer_profiles')) }})
    where name in (select used.profile from {{ ref('layers.profile_names') }} as used)
),

dated as (
    {{ dated_hours('given') }}
),

noons as (
    select * exclude (year) from {{ ref('core.calendar_hour') }}
    where hour_of_day = 12
),

clocks as (
    {{ profile_clocks('given') }}
),

cells as (
    select
        profile,
        day,
        day_hours.each_hour as hour_of_day,
        is_weekend or holiday is not null as is_day_off,
        {{ on_own_clock() }} + to_hours(day_hours.each_hour - 12) as own_start,
        own_start::date as wanted_day,
        month(own_start) as own_month,
        hour(own_start) as own_hour
    from {{ ref('core.calendar_day') }}
    inner join noons using (day)
    cross join clocks
    cross join range(24) as day_hours (each_hour)
    where year in (select year from {{ ref('core.forecast_years') }})
),

wanted_days as (
    select distinct on (profile, wanted_day) * from cells
),

given_days as (
    select distinct on (profile, own_day) * from dated
),

candidates as (
    select
        profile,
        wanted_day,
        own_day,
        round((wanted_day - own_day) / 365.25) as years_away,
        abs(wanted_day - own_day - 365.25 * years_away) as days_away
    from wanted_days
    inner join given_days using (profile)
    where (wanted_day - own_day) % 7 = 0
),

sources as (
    select
        profile,
        wanted_day,
        arg_min(own_day, (greatest(days_away, 4), abs(years_away), own_day)) as own_day
    from candidates
    where days_away <= 14
    group by all
),

means as (
    {{ profile_means('given') }}
)

select
    profile,
    day,
    hour_of_day,
    coalesce(dated.value, means.value) as value
from cells
left join sources using (profile, wanted_day)
left join dated using (profile, own_day, own_hour)
left join means using (profile, own_month, is_day_off, own_hour)
