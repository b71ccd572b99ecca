/*
purpose: The calendar terms of the weather models that each day has. What holidays share is fitted apart from what
    each adds, so one that history lacks still gets the common effect.
grain: day, term
columns:
    day
    term
    term_kind varchar: day, holiday or near holiday. Rarer and weaker kinds are drawn more firmly toward no effect.
*/
with daylight_days as (
    select day from {{ ref('core.calendar_hour') }}
    where hour_of_day = 12 and is_daylight_time
),

days as (
    select
        day,
        is_weekend,
        holiday,
        holiday is null and not is_weekend as is_working,
        holiday is not null and not is_weekend as is_holiday_off,
        lag(holiday) over by_day as holiday_before,
        lead(holiday) over by_day as holiday_after,
        coalesce(
            holiday_before, holiday_after, lag(holiday, 2) over by_day, lead(holiday, 2) over by_day
        ) as holiday_near,
        lag(is_holiday_off) over by_day as follows_holiday,
        lead(is_holiday_off) over by_day as precedes_holiday,
        strftime(day, '%m-%d') not between '01-03' and '12-23' as is_year_end,
        day in (select day from daylight_days) as is_ahead
    from {{ ref('core.calendar_day') }}
    window by_day as (order by day)
),

terms as (
    select
        day,
        unnest([
            (dayname(day), 'day', true),
            ('weekend', 'day', is_weekend),
            ('daylight time', 'day', is_ahead),
            ('day off', 'holiday', not is_working),
            ('holiday on a weekend', 'holiday', is_weekend and holiday is not null),
            ('working day after a holiday', 'holiday', is_working and follows_holiday),
            ('working day before a holiday', 'holiday', is_working and precedes_holiday),
            ('year end', 'holiday', is_year_end),
            ('working day at year end', 'holiday', is_year_end and is_working),
            ('holiday: ' || holiday, 'holiday', is_holiday_off),
            ('working day after: ' || holiday_before, 'holiday', is_working),
            ('working day before: ' || holiday_after, 'near holiday', is_working),
            ('on a weekend: ' || holiday, 'near holiday', is_weekend),
            ('weekend beside: ' || holiday_near, 'near holiday', is_weekend and holiday is null)
        ]) as listed
    from days
)

select
    day,
    listed[1] as term,
    listed[2] as term_kind
from terms
where listed[3] and listed[1] is not null
