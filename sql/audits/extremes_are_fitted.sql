/*
purpose: Series whose weather record is too short for one-in-N design temperatures in some months.
severity: note
remedy: They need ten years of weather; daily highs and lows will do. Or enter them with [[climate.design]].
*/
with served as (
    select distinct series from {{ ref('climate.series_stations') }}
),

short as (
    select series
    from served
    left join {{ ref('climate.extreme_fit') }} using (series)
    group by series
    having count(distinct period) filter (regexp_full_match(period, '\d\d')) < 12
)

select 'Too few years of weather for one-in-N design temperatures: ' || {{ name_list() }} || '.' as message
from short
having count(*) > 0
