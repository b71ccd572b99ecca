/*
purpose: The days that are run for each forecast year. Those past the end of the forecast, which only finish its last
    season, take the calendar of 52 weeks before.
grain: year, day
was: risk.days
columns:
    year
    day
    month_number
    like_day date: The day whose holidays, clock and layers it has; as a rule, the same.
    is_day_off boolean: Whether it is in the weekend or a holiday.
    first_hour_utc timestamp: The start of its first hour.
    hours_of_day tinyint[]: Its hours on the wall clock, in order.
*/
with months as (
    select distinct
        year,
        month_number,
        make_date(year, 1, 1) + to_months(month_number - 1) as first_day,
        max(year) over () as last_year
    from {{ ref('core.forecast_years') }}
    cross join {{ ref('simulate.periods') }}
),

days as (
    select
        *,
        unnest(range(first_day, first_day + interval 1 month, interval 1 day))::date as day
    from months
),

likened as (
    select
        *,
        if(year(day) > last_year, day - 364, day) as like_day
    from days
),

clocks as (
    select
        day as like_day,
        min(hour_start_utc) as first_hour_utc,
        list_sort(list(hour_of_day)) as hours_of_day
    from {{ ref('core.calendar_hour') }}
    where year in (select year from months)
    group by all
)

select
    likened.*,
    clocks.hours_of_day,
    calendar.is_weekend or calendar.holiday is not null as is_day_off,
    clocks.first_hour_utc + to_days((likened.day - like_day)::integer) as first_hour_utc
from likened
inner join clocks using (like_day)
inner join {{ ref('core.calendar_day') }} as calendar on likened.like_day = calendar.day
