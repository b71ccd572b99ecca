/*
purpose: A local date of the history or the forecast, with its week, weekend and holiday.
grain: day
columns:
    day
    year
    month
    day_of_week
    week_start
    slot
    is_weekend boolean: Whether the day is in the project's weekend.
    holiday: The day's holiday, if any. Of two, an entered one comes first, then one on its own date.
    holiday_kind
*/
with days as (
    select unnest(generate_series(first_day, last_day, interval 1 day))::date as day
    from {{ ref('core.calendar_span') }}
),

years as (
    select distinct year(day) as year from days
),

weekends as (
    select
        year,
        {{ weekend_days('year') }} as days_off
    from years
),

holidays as (
    select *
    from {{ ref('core.holidays') }}
    where is_own or not list_contains({{ setting('not_holidays') }}::varchar[], holiday)
    qualify row_number() over (partition by day order by is_own desc, is_observed asc, holiday asc) = 1
)

select
    days.day,
    weekends.year,
    holidays.holiday,
    month(days.day) as month,
    dayofweek(days.day) as day_of_week,
    {{ week_start('days.day') }} as week_start,
    {{ slot_of('week_start') }} as slot,
    list_contains(weekends.days_off, dayofweek(days.day)) as is_weekend,
    case
        when holidays.holiday is null then null
        when is_weekend then 'weekend'
        when holidays.is_observed then 'observed'
        else 'weekday'
    end as holiday_kind
from days
inner join weekends on year(days.day) = weekends.year
left join holidays on days.day = holidays.day
