/*
What a part of a file holds in each month, so that later jobs open only the parts that they need.

About one meter in `range_meters` starts a range of meters. Its name alone decides, so new meters move no old range.
*/
select
    date_trunc('month', day)::date as month_start,
    end_use,
    count(*) as days,
    sum(readings)::bigint as readings,
    sum(readings - filled)::bigint as missing,
    min(place) as first_place,
    max(place) as last_place,
    coalesce(list(distinct place) filter (hash(place) % {{ range_meters }} = 0), []) as range_starts
from days
group by all
