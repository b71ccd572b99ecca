/*
purpose: Every entered past peak is positive, and has a date, a month, or a year and a season.
remedy: Correct the row, or set `columns`, `where` or `season` under [[past_peaks]].
*/
with faults as (
    select
        path,
        file_row,
        case
            when peak_mw <= 0 then 'the peak is not positive.'
            when year is null then 'the peak has no date, month or year.'
            when season not in ('summer', 'winter') then 'the season ''' || season || ''' is neither summer nor winter.'
            when month is null and season is null then 'the peak has only a year, so it needs a `season`.'
            when month(day) <> month then 'its month has no such day.'
            when hour_of_day not between 0 and 23 then 'hour_starting runs from 0 to 23, and hour_ending from 1 to 24.'
            when least(cdd, hdd) < 0 then 'degree days are negative.'
        end as fault
    from ({{ dated_peaks(ref('raw.past_peaks'), ref('peaks.system')) }})
)

select path || ', row ' || min(file_row) || ': ' || fault as message
from faults
where fault is not null
group by path, fault
union all
select path || ' has no peaks. Name their column `peak_mw` or `peak_kw`.' as message
from {{ ref('raw.past_peaks') }}
group by path
having count({{ stated_mw('peak') }}) = 0
