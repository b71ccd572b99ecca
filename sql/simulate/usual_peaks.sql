/*
purpose: Each season's peak in the median weather year over its peak in the normal year. The ratio is as a rule above 1,
    since a season's hottest hour is on average hotter than any one month's. Both are the weather model's, for the first
    forecast year.
grain: series, season
was: risk.usual_peaks
columns:
    series
    season
    peak_ratio double: The median weather year's peak / the normal year's.
*/
{% set tables = {
    'draws': weather_only_draws(ref('simulate.draws')) ~ ' qualify year = min(year) over ()',
    'days': 'from ' ~ ref('simulate.days') ~ ' where month_number <= 12',
    'weather_years': 'from ' ~ ref('simulate.weather_years') ~ ' where is_drawn',
    'weather_days': 'from ' ~ ref('simulate.weather_days'),
    'weather_shares': 'from ' ~ ref('simulate.weather_shares'),
    'calendar_indices': 'from ' ~ ref('simulate.calendar_indices'),
    'trend': 'from ' ~ ref('simulate.trend')
} %}
with drawn as (
    select
        series,
        season,
        year,
        max(peak_mw) as peak_mw
    from {{ step('draw_steps.totals', tables) }}
    inner join {{ ref('core.seasons') }} on month_number = month
    group by series, season, year, draw
),

normal as (
    select
        series,
        season,
        max(peak_mw) as peak_mw
    from {{ ref('simulate.normal_loads') }}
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
