/*
purpose: The hours of load in each year, by their quality.
*/
select
    series,
    year(hour_start_local) as year,
    coalesce(quality, 'measured') as quality,
    count(*) as hours
from {{ ref('core.load_hourly') }}
group by all
order by all
