/*
purpose: A holiday in a year of the calendar: a public one, or one entered in the project file.
grain: day, holiday
columns:
    day
    holiday: The holiday's name, without notes such as "(observed)".
    is_observed boolean: Whether this is a day off in place of the holiday's own date.
    is_own boolean: Whether it comes from the project file.
*/
with span as (
    select * from {{ ref('core.calendar_span') }}
),

own_rules as (
    select * from {{ ref('raw.holidays') }}
),

days as (
    select unnest(generate_series(first_day, last_day, interval 1 day))::date as day from span
),

listed as (
    select
        days.day,
        own_rules.holiday,
        false as is_observed,
        true as is_own
    from days
    cross join own_rules
    where
        days.day = own_rules.day
        or (month(days.day) = own_rules.month and day(days.day) = own_rules.day_of_month)
        or (
            month(days.day) = own_rules.month
            and dayofweek(days.day) = own_rules.day_of_week
            and if(own_rules.nth = -1, days.day + 7 > last_day(days.day), (day(days.day) + 6) // 7 = own_rules.nth)
        )
    {% if setting('holidays') %}
        union all
        select
            public.day,
            -- Days moved by decree are named for the date that they replace.
            regexp_replace(public.name, '\s*\([^()]*(observed|estimated|substituted|\d)[^()]*\)', '', 'gi') as holiday,
            regexp_matches(public.name, '\([^()]*observed', 'i') as is_observed,
            false as is_own
        from (
            select
                unnest(
                    {{ udf('holidays.public_holidays') }}({{ setting('holidays') }}, first_year, last_year),
                    recursive := true
                )
            from span
        ) as public
    {% endif %}
)

select
    day,
    holiday,
    bool_and(is_observed) as is_observed,
    bool_or(is_own) as is_own
from listed
group by all
