/*
purpose: Series that take the mean of all stations, because none was entered or could be chosen for them.
severity: warn
remedy: Name them under [stations]. To be chosen from the data, they need eight weeks of hourly weather beside the load.
*/
select
    {{ opening_name() }} || ' has no stations of its own, and takes the plain mean of all ' || count(*)
    || '.' as message
from {{ ref('climate.series_stations') }}
where basis = 'all'
group by series
having count(*) > 1
