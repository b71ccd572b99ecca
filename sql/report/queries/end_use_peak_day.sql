/*
purpose: The hours of each peak day by end use, in the model's first year.
*/
with hours as (
    select
        peak_day,
        end_use,
        hour_ending,
        year,
        sum(load_kw) as load_kw
    from {{ ref('mart.end_use_peak_day') }}
    where load_kw is not null
    group by peak_day, end_use, hour_ending, year
    qualify year = min(year) over ()
),

totalled as (
    select
        *,
        sum(load_kw) over (partition by peak_day, hour_ending) as total_kw
    from hours
)

select * exclude (total_kw) from totalled
order by max(total_kw) over (partition by peak_day) desc, peak_day asc, end_use asc, hour_ending asc
