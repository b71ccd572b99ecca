/*
purpose: The 50/50 and 90/10 peaks of the first and last forecast year, and percentile 90 with growth uncertainty too
*/
with records as (
    select
        series,
        max(weather_years) as weather_years
    from {{ ref('mart.peak_distribution') }}
    group by all
),

peaks as (
    select
        series,
        year,
        max(peak_mw) filter (uncertainty = 'weather' and percentile = 50) as median_mw,
        max(peak_mw) filter (uncertainty = 'weather' and percentile = 90) as high_mw,
        max(peak_mw) filter (uncertainty = 'all' and percentile = 90) as full_mw
    from {{ ref('mart.forecast_range') }}
    where scenario = 'base' and period = 'annual'
    group by all
)

select
    series,
    year,
    {{ headline_figure('median_mw') }} as peak_50_50_mw,
    {{ headline_figure('high_mw') }} as peak_90_10_mw,
    {{ headline_figure('full_mw') }} as p90_mw,
    weather_years,
    if(weather_years < 10, 'too few: a 90/10 peak needs 10', 'enough') as years_are
from peaks
inner join records using (series)
qualify year in (min(year) over (), max(year) over ())
order by {{ name_order() }}, year
