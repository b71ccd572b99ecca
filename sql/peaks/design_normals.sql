/*
purpose: The normal weather of each month of the year in the areas of design peaks.
grain: series, month
columns:
    series
    month
    normal_mean_c
    month_heating_c
    month_cooling_c
    is_summer
*/
with normals as (
    select distinct
        series,
        month(month) as month,
        normal_mean_c,
        normal_heating_c as month_heating_c,
        normal_cooling_c as month_cooling_c
    from {{ ref('peaks.design_weather') }}
    where isfinite(normal_mean_c)
)

select
    *,
    row_number() over (partition by series order by normal_mean_c desc, month asc) <= 3 as is_summer
from normals
