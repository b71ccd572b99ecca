/*
purpose: The first and last forecast year
*/
select
    years.series,
    years.method,
    years.year,
    round(years.peak_mw, if(years.peak_mw < 100, 3, 1)) as peak_mw,
    {{ clock_text('years.peak_hour_local') }} as peak_hour_local,
    round(years.energy_mwh) as energy_mwh,
    round(years.load_factor, 3) as load_factor
from {{ ref('mart.annual_forecast') }} as years
where years.scenario = 'base'
qualify years.year in (min(years.year) over (), max(years.year) over ())
order by all
