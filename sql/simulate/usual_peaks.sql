/*
purpose: How each season's peak in the median weather year compares with its peak in the normal year. It is as a rule
    higher, since a season's hottest hour is on average hotter than any one month's. Both are the weather model's,
    for the first forecast year.
grain: series, season
was: risk.usual_peaks
columns:
    series
    season
    peak_ratio double: The first over the second.
*/
with drawn as (
    select
        series,
        season,
        year,
        max(peak_mw) as peak_mw
    from {{ simulated('totals', weather_only=true, first_year=true) }}
    inner join {{ ref('core.seasons') }} on month_number = month
    group by series, season, year, draw
),

normal as (
    select
        series,
        season,
        max(peak_mw) as peak_mw
    from {{ ref('simulate.normal_months') }}
    inner join {{ ref('core.seasons') }} using (month)
    where year = (select min(years.year) from {{ ref('core.forecast_years') }} as years)
    group by all
)

select
    series,
    season,
    median(drawn.peak_mw / normal.peak_mw) as peak_ratio
from drawn
inner join normal using (series, season)
group by all
