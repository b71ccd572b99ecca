/*
purpose: The months of the user's own hourly cases. One counts if it has nine tenths of its hours, and no more than all.
grain: scenario, series, year, weather_year, month
columns:
    scenario: The case.
    series
    year: The forecast year; null if the cases name none.
    weather_year
    month: The month; null for rows without a date.
    hours: The hours that have a load.
    peak_mw
    mean_mw double: The mean load.
    normal_mw double: The mean weather-normalised load, if it was given.
    is_whole boolean: Whether it counts.
    has_repeats boolean: Whether it has more rows than hours.
    path
    file_row: Its first row in that file.
*/
with dated as (
    select * replace (coalesce(date, try_cast(left(timestamp, 10) as date)) as date)
    from {{ ref('raw.hourly_cases') }}
),

hours as (
    select
        * replace (
            coalesce(nullif(scenario, ''), 'base') as scenario,
            coalesce(nullif(series, ''), 'system') as series,
            coalesce(year, if(bool_or(weather_year <> year(date)) over by_case, year(date), null)) as year,
            coalesce(weather_year, year(date)) as weather_year
        ),
        month(date) as month
    from dated
    window by_case as (partition by scenario, series)
)

select
    scenario,
    series,
    year,
    weather_year,
    month,
    count(load_mw) as hours,
    max(load_mw) as peak_mw,
    {{ exact_mean('load_mw') }} as mean_mw,
    {{ exact_mean('normal_mw') }} as normal_mw,
    count(load_mw) > 24 * max(day(last_day(date))) + 1 as has_repeats,
    count(load_mw) >= 0.9 * 24 * max(day(last_day(date))) and not has_repeats as is_whole,
    arg_min(path, (file_id, file_row)) as path,
    arg_min(file_row, (file_id, file_row)) as file_row
from hours
group by scenario, series, year, weather_year, month
