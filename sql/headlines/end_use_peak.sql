/*
purpose: The end-use model's peak days, in its first year
*/
with hours as (
    select
        peak_day,
        day as weather_day,
        hour_ending,
        {{ exact_sum('load_kw') }} as total_kw,
        first(end_use order by load_kw desc, end_use asc) as largest_end_use
    from {{ ref('mart.end_use_peak_day') }}
    where year = (select min(years.year) from {{ ref('enduse.years') }} as years)
    group by all
)

select
    peak_day,
    weather_day,
    hour_ending,
    round(total_kw, if(total_kw < 100, 3, 0)) as load_kw,
    largest_end_use
from hours
qualify row_number() over (partition by peak_day order by total_kw desc, hour_ending asc) = 1
order by total_kw desc, peak_day asc
