/*
purpose: Each series' years of weather, and which of them are drawn: those that lack at most 36 days, and without an
    entered window only the latest 30.
grain: series, weather_year
was: risk.weather_years
columns:
    series
    weather_year
    missing_days integer: The days that must be taken from another year.
    is_drawn boolean: Whether the draws use it.
*/
with years as (
    select
        series,
        year(day) as weather_year,
        dayofyear(make_date(weather_year, 12, 31)) - count(*) as missing_days,
        missing_days <= 36 as is_whole
    from {{ ref('simulate.whole_days') }}
    group by series, weather_year
)

select
    *,
    is_whole
    {% if not setting('risk.weather_years') %}
        and row_number() over (partition by series, is_whole order by weather_year desc) <= 30
    {% endif %} as is_drawn
from years
