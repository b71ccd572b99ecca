/*
purpose: Series that take a station from another file only because both have the same number.
severity: warn
remedy: The numbers may be unrelated. Under [stations], name each series' stations, or put "auto" to choose them from
    its load.
*/
select 'The station of the same number is taken to serve ' || {{ name_list() }} || '.' as message
from {{ ref('climate.series_stations') }}
where
    basis = 'named'
    and {{ is_numbered('series') }}
    and (select count(distinct station) from {{ ref('climate.series_stations') }}) > 1
    and not exists (
        select 1 from {{ ref('raw.weather_files') }} semi join {{ ref('raw.load_files') }} using (path)
    )
having count(*) > 0
