/*
purpose: Each method's annual peaks equal the entered ones, to one part in a million.
severity: warn
remedy: A replaced trend or forecast overrides entered peaks. Otherwise check them for a slip between adjacent years.
*/
select
    {{ opening_name('peaks.series') }} || ' peaks at ' || round(years.peak_mw, 3) || ' MW in ' || peaks.year
    || ', not at the typed ' || peaks.peak_mw || ' MW (' || years.method || ').' as message
from {{ ref('mart.peak_trend') }} as peaks
inner join {{ ref('mart.annual_forecast') }} as years on peaks.series = years.series and peaks.year = years.year
where
    peaks.is_typed and years.scenario = 'base'
    and years.method in ('decomposition', 'weather', 'profile')
    and abs(years.peak_mw / peaks.peak_mw - 1) > 1e-6
