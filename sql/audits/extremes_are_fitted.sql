/*
purpose: Series whose weather record is too short for one-in-N design temperatures in some months.
severity: note
remedy: They take ten years; daily highs and lows will do. Or type them with [[climate.design]].
*/
with short as (
    select series
    from (select distinct series from {{ ref('climate.series_stations') }})
    left join {{ ref('climate.extreme_fit') }} using (series)
    group by series
    having count(distinct period) filter (regexp_full_match(period, '\d\d')) < 12
)

select 'Too few years of weather for one-in-N design temperatures: ' || {{ name_list() }} || '.' as message
from short
having count(*) > 0
