/*
purpose: The public calendar has the days that most people keep, in every year.
severity: warn
remedy: core.holidays lists the calendar. Name a region in `holidays`, or add the days with [[holiday]].
*/
{{ need(setting('holidays'), 'the key `holidays`') }}
with years as (
    select
        year(listed.day) as year,
        count(distinct listed.holiday) as names,
        max(count(distinct listed.holiday) filter (not listed.is_own)) over () as most_names
    from {{ ref('core.holidays') }} as listed
    inner join {{ ref('core.calendar_span') }} as span
        on year(listed.day) between span.first_hourly_year and span.last_year
    group by year(listed.day)
    having not bool_and(listed.is_own)
),

-- The first year that has a full list stands for all.
regional as (
    select
        unnest(
            {{ udf('holidays.widely_kept_days') }}({{ setting('holidays') }}, min(year)::integer), recursive := true
        )
    from years
    where names >= most_names
),

lacking as (
    select regional.*
    from regional
    anti join {{ ref('core.holidays') }} as listed on starts_with(regional.name, listed.holiday)
)

select
    'The calendar of ' || {{ setting('holidays') }} || ' leaves out ' || string_agg(name, ', ' order by name)
    || ', which most of its regions keep, such as ' || arg_min(regions[1], name) || '.' as message
from lacking
having count(*) > 0
union all
select
    'The calendar of ' || {{ setting('holidays') }} || ' is short in ' || {{ count_text('count(*)', 'year') }}
    || ' between ' || min(year) || ' and ' || max(year) || ', with as few as ' || min(names)
    || ' holidays where others have ' || max(most_names)
    || '. Those that follow the moon may not be known so far off.' as message
from years
where names < 0.65 * most_names
having count(*) > 0
