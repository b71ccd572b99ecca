/*
purpose: What was done where load files have 24 rows on the day of a clock change.
severity: note
remedy: stage.load_clock_conventions lists each one.
*/
with counts as (
    select
        count(*) || ' ' || case convention
            when 'dropped' then 'zero or blank spring hour(s) dropped'
            when 'made_up' then 'made-up spring hour(s) dropped'
            when 'split' then 'summed autumn hour(s) split in two'
            when 'shared' then 'averaged or lone autumn hour(s) used for both'
        end as what
    from {{ ref('stage.load_clock_conventions') }}
    group by convention
)

select 'Clock changes: ' || string_agg(what, '; ' order by what) || '.' as message
from counts
having count(what) > 0
