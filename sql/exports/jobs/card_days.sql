/*
purpose: The chosen hours as each day's whole loads, in units of the variable `card_mw`. On the wall clock, a repeated
    hour is the sum of its two. Form 12 has the first full weeks of April, August and December.
*/
with hours as (
    select
        series,
        hour_start::date as day,
        hour(hour_start) as hour,
        round(sum(load_mw) / getvariable('card_mw'))::hugeint as load
    from chosen
    group by all
)

select
    series,
    day,
    map(list(hour), list(load)) as loads,
    month({{ week_start('day') }}) in (4, 8, 12) and day({{ week_start('day') }}) <= 7 as is_form_12
from hours
group by series, day
