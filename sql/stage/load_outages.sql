/*
purpose: An hour of an outage: a spell of three hours or more in which load is at least 10% below that of the weeks
    around it and of the year's quietest days.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
*/
with load_days as not materialized (
    select * from {{ ref('stage.load_days') }}
),

years as (
    select
        series,
        year(day) as year,
        quantile_disc(lowest, 0.1) as low_of_year
    from load_days
    where lowest > 0
    group by all
),

days as (
    select
        own.series,
        day,
        lowest,
        low_of_year,
        quantile_disc(lowest, 0.25) over (
            partition by own.series order by day rows between 14 preceding and 14 following
        ) as low_around,
        (least(low_around, low_of_year) - lowest) / low_around as depth,
        count(*) over (partition by own.series) as days
    from load_days as own
    inner join years on own.series = years.series and year(own.day) = years.year
    where middle > 0
),

limits as (
    select
        series,
        greatest(0.1, 2 * median(abs(lowest / low_around - 1))) as least_depth
    from days
    where days >= 21 and low_around > 0
    group by series
),

suspects as (
    select days.* from days inner join limits using (series)
    where depth > least_depth and low_around > 0
),

hours as (
    select *
    from ({{ rescaled_hours(ref('stage.load_grid'), ref('stage.load_rescaled'), with_next_days('suspects')) }})
    anti join {{ ref('stage.load_bad_values') }} using (series, hour_start_utc)
    where reading is not null
),

like_hours as (
    select
        *,
        day + unnest(range(-14, 15))::integer as other_day
    from hours
),

usual as (
    select
        hours.series,
        hours.hour_start_utc,
        quantile_disc(others.readings[hours.hour_of_day + 1], 0.25) as usual
    from like_hours as hours
    inner join load_days as others on hours.series = others.series and hours.other_day = others.day
    group by all
),

low_hours as (
    select
        *,
        1 - reading / usual as shortfall,
        {{ run_of('series') }} as run
    from hours
    inner join usual using (series, hour_start_utc)
    inner join limits using (series)
    where usual > 0 and reading < usual * (1 - least_depth / 2)
)

select
    series,
    hour_start_utc
from low_hours
left join suspects using (series, day)
left join {{ ref('stage.load_days_off') }} as days_off on low_hours.day = days_off.day_off
window spell as (partition by series, run)
qualify
    count(*) filter (shortfall > least_depth and depth is not null) over spell >= 3
    -- Sun on solar panels digs a hollow too, but only by day.
    and count(*) filter (shortfall > least_depth and hour_of_day not between 7 and 18) over spell > 0
    and (count(day_off) over spell = 0 or max(shortfall) over spell > 0.5)
