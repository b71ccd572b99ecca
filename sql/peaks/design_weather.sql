/*
purpose: The weather of each complete month in the areas of design peaks, beside its normal.
grain: series, month
columns:
    series
    month date: The first day of the month.
    mean_c
    highest_c double: The month's highest temperature.
    lowest_c double: Its lowest.
    hottest_day_c double: The highest of its days' means.
    coldest_day_c double: The lowest of them.
    month_heating_c
    month_cooling_c
    normal_mean_c
    normal_heating_c double: The normal of month_heating_c.
    normal_cooling_c double: The normal of month_cooling_c.
*/
{% macro normal_of(value) -%}
    {{ weather_mean('if(is_normal, ' ~ value ~ ', null)', 'over (partition by series, months.month)') }}
{%- endmacro %}
with degrees as (
    select
        series,
        year(day) as year,
        month(day) as month,
        {{ weather_mean(heating_degrees('mean_c', mild_c())) }} as month_heating_c,
        {{ weather_mean(cooling_degrees('mean_c', mild_c())) }} as month_cooling_c
    from {{ ref('climate.series_daily') }}
    where series in (select series from {{ ref('peaks.design_areas') }})
    group by all
)

select
    * replace (make_date(year, month, 1) as month),
    {{ normal_of('mean_c') }} as normal_mean_c,
    {{ normal_of('month_heating_c') }} as normal_heating_c,
    {{ normal_of('month_cooling_c') }} as normal_cooling_c
from {{ ref('climate.series_monthly') }} as months
inner join degrees using (series, year, month)
where months.is_complete
