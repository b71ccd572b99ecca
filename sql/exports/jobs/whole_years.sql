/*
purpose: The chosen hours in whole years of the export's clock. A year is a local one, so on another clock its first or
    last hours fall outside it. They go to its other end, which keeps the year's energy and peak.
*/
with years as (
    select
        series,
        year,
        count(*) >= {{ calendar_hours('year') }} as is_whole
    from chosen
    group by series, year
)

select
    * exclude (hour_start),
    is_whole and year(chosen.hour_start) <> year as is_moved,
    if(is_moved, chosen.hour_start + to_years(year - year(chosen.hour_start)), chosen.hour_start) as hour_start
from chosen
inner join years using (series, year)
