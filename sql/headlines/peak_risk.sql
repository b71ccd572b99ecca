/*
purpose: The 50/50 and 90/10 peaks of the first and last forecast year
*/
with peaks as (
    select
        series,
        year,
        weather_years,
        max(peak_mw) filter (percentile = 50) as median_mw,
        max(peak_mw) filter (percentile = 90) as high_mw
    from {{ ref('mart.peak_distribution') }}
    where scenario = 'base' and period = 'annual' and percentile in (50, 90)
    group by all
)

select
    series,
    year,
    {{ headline_figure('median_mw') }} as p50_mw,
    {{ headline_figure('high_mw') }} as p90_mw,
    weather_years,
    if(weather_years < 10, 'too few: a 90/10 peak needs 10', 'enough') as years_are
from peaks
qualify year in (min(year) over (), max(year) over ())
order by {{ name_order() }}, year
