/*
purpose: The smoothed time-temperature matrices of the end uses that follow the weather.
*/
select
    end_use || ' / ' || shape_set as matrix,
    index_f,
    hour_ending,
    mean_kw,
    weather_index
from {{ ref('mart.end_use_smooth_matrix') }}
where follows is not null and mean_kw is not null
order by all
