/*
purpose: The calendar has the holidays that the project file asks for.
severity: warn
remedy: core.holidays lists the calendar. Add what it lacks with [[holiday]].
*/
with public as (
    select * from {{ ref('core.holidays') }}
    where not is_own
),

years as (
    select distinct year from {{ ref('core.calendar_hour') }}
)

select 'not_holidays names ''' || listed.holiday || ''', which is not in the calendar.' as message
from unnest({{ setting('not_holidays') }}::varchar[]) as listed (holiday)
anti join public on listed.holiday = public.holiday
union all
select
    'No public holidays are known for ' || {{ setting('holidays') }} || ' in ' || {{ count_text('count(*)', 'year') }}
    || ', from ' || min(years.year) || '.' as message
from years
anti join public on years.year = year(public.day)
having count(*) > 0 and {{ setting('holidays') is not none }}
