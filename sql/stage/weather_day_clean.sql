/*
purpose: A station's day from the daily weather files, after cleaning.
grain: station, day
columns:
    station
    day
    high_c
    low_c
    mean_c
    is_interpolated boolean: Whether any of its values fills a gap.
*/
with days as (
    select
        series as station,
        day,
        variable,
        action,
        if(coalesce(action, 'flagged') in ('flagged', 'accepted'), reading, replacement) as cleaned
    from {{ ref('stage.weather_day_grid') }}
    left join {{ ref('stage.weather_day_repairs') }} using (series, variable, day)
)

select
    station,
    day,
    {% for name in ('high_c', 'low_c', 'mean_c') %}
        max(cleaned) filter (variable = '{{ name }}') as {{ name }},
    {% endfor %}
    count(*) filter (action = 'interpolated') > 0 as is_interpolated
from days
where cleaned is not null
group by station, day
