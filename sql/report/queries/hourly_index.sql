/*
purpose: The product of the two indices through the week, against the week's mean, in each season.
*/
with cells as (
    select
        series,
        season,
        hour_of_week,
        avg(composite_index) as composite_index
    from {{ ref('shape.composite_index') }}
    inner join {{ ref('core.seasons') }} on (slot - 1) // 5 + 1 = month
    group by all
)

select
    series,
    season,
    hour_of_week,
    composite_index / avg(composite_index) over seasons as share_of_mean,
    {{ is_weather_removed(has('shape.weather_factor') and ref('shape.weather_factor')) }} as is_weather_removed
from cells
window seasons as (partition by series, season)
qualify isfinite(share_of_mean)
order by all
