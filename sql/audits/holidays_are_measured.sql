/*
purpose: Holidays in the forecast whose effect could not be measured.
severity: note
remedy: shape.holiday_factor has the factors, and can be replaced.
*/
with unmeasured as (
    select holiday
    from {{ ref('shape.holiday_factor') }}
    group by holiday
    having count(*) filter (basis = 'measured') = 0
)

select
    'These holidays are not in the history, and take a typical holiday''s effect: '
    || string_agg(holiday, ', ' order by holiday) || '.' as message
from unmeasured
having count(*) > 0
union all
select 'No holidays are set, so they are treated as ordinary days. Set `holidays` to a country.' as message
where
    not {{ is_classic() }}
    and {{ setting('holidays') is none }}
    and not exists (select 1 from {{ ref('shape.holiday_factor') }})
