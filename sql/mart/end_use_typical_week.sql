/*
purpose: A typical week for each month, as production cost models take it: the mean of each hour of the week.
grain: end_use, dwelling, year, month, hour_of_week
kind: view
columns:
    end_use
    dwelling
    year
    month
    hour_of_week
    unit_kw
    load_kw
*/
select
    end_use,
    dwelling,
    year,
    month(hour_start_local) as month,
    24 * dayofweek(hour_start_local) + hour(hour_start_local) as hour_of_week,
    {{ exact_mean('unit_kw') }} as unit_kw,
    {{ exact_mean('load_kw') }} as load_kw
from {{ ref('mart.end_use_hourly') }}
group by all
