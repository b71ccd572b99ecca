/*
purpose: Corrections made where load files have 24 rows on the day of a clock change.
severity: note
remedy: stage.load_clock_conventions lists each one.
*/
with counts as (
    select
        case convention
            when 'dropped' then {{ count_text('count(*)', 'zero or blank spring hour') }} || ' dropped'
            when 'made_up' then {{ count_text('count(*)', 'made-up spring hour') }} || ' dropped'
            when 'split' then {{ count_text('count(*)', 'summed autumn hour') }} || ' split in two'
            when 'shared' then {{ count_text('count(*)', 'averaged or lone autumn hour') }} || ' used for both'
        end as what
    from {{ ref('stage.load_clock_conventions') }}
    group by convention
)

select 'Clock changes: ' || string_agg(what, '; ' order by what) || '.' as message
from counts
having count(what) > 0
