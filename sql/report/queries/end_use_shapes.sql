/*
purpose: Each end use's working-day shape in each season.
*/
select
    end_use,
    season,
    hour_ending,
    day_type,
    mean_kw,
    100 * share as share_pct,
    shape_set
from {{ ref('mart.end_use_shape') }}
where share is not null
qualify day_type = first(day_type order by day_type = 'weekday' desc, day_type asc) over (partition by end_use, season)
order by all
