/*
purpose: The day of the normal year that each forecast day takes. A month's days are turned round by a day or two, the
    same for all series, so that its most extreme day falls between two working days. Otherwise the forecast's peak
    would dip in every year that put that day on a weekend.
grain: day
columns:
    day
    year
    month
    standard_day: The day of the same month in weather.normal_year.
*/
with normal_days as (
    select
        month,
        standard_day,
        {{ weather_mean('temp_c') }} as mean_c
    from {{ ref('weather.normal_year') }}
    where standard_day <= {{ common_days('month') }}
    group by month, standard_day
),

-- Load is least near 15 C, so the day furthest from that is the one that can set the month's peak.
extremes as (
    select
        month,
        first(standard_day order by abs(mean_c - 15) desc, standard_day asc) as extreme_day
    from normal_days
    group by month
),

days as (
    select
        *,
        {{ common_days('month') }} as month_days,
        not bool_or(is_weekend or holiday is not null)
            over (order by day rows between 1 preceding and 1 following) as is_midweek
    from {{ ref('core.calendar_day') }}
),

turns as (
    select
        year,
        month,
        first(day(day) - extreme_day order by abs(day(day) - extreme_day), day) as turn
    from days
    inner join extremes using (month)
    where is_midweek and day(day) <= month_days and {{ setting('climate.midweek_extremes') }}
    group by year, month
)

select
    day,
    year,
    month,
    if(day(day) > month_days, 29, (day(day) - 1 - coalesce(turn, 0) + month_days) % month_days + 1) as standard_day
from days
left join turns using (year, month)
where year in (select year from {{ ref('core.forecast_years') }})
