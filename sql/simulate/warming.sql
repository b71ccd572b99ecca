/*
purpose: The rate at which each series' past weather is warmed, beside the trend of its drawn years' mean temperature.
grain: series
was: risk.warming
columns:
    series
    warming_c_per_decade double: The rate that is used.
    fitted_c_per_decade double: The least-squares trend; null with fewer than three years.
    std_error
    record_years
*/
{% set entered = setting('risk.warming_c_per_decade') %}
with years as (
    select
        days.series,
        year(days.day) as weather_year,
        {{ exact_mean('whole.mean_c') }} as mean_c
    from {{ ref('simulate.weather_days') }} as days
    inner join {{ ref('simulate.whole_days') }} as whole on days.series = whole.series and days.source_day = whole.day
    group by all
),

centred as (
    select
        series,
        (weather_year - avg(weather_year) over (partition by series)) / 10 as decades,
        mean_c - {{ exact_mean('mean_c', 'over (partition by series)') }} as degrees
    from years
    inner join {{ ref('simulate.weather_years') }} using (series, weather_year)
    where is_drawn
),

fits as (
    select
        series,
        count(*) as record_years,
        {{ exact_sum('decades * decades') }} as squares,
        if(record_years > 2, {{ exact_sum('decades * degrees') }} / squares, null) as fitted_c_per_decade,
        {{ exact_sum('degrees * degrees') }} / squares - pow(fitted_c_per_decade, 2) as unexplained
    from centred
    group by series
)

select
    *,
    coalesce({{ 'fitted_c_per_decade' if entered == 'fitted' else entered }}, 0) as warming_c_per_decade,
    sqrt(abs(unexplained) / (record_years - 2)) as std_error
from fits
