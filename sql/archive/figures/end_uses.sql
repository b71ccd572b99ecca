/*
purpose: The residential model's peak on each peak day, and what each end use adds to it.
*/
with uses as (
    select
        year,
        peak_day as period,
        hour_ending,
        end_use,
        {{ exact_sum('load_kw') }} / 1000 as load_mw
    from {{ ref('mart.end_use_peak_day') }}
    group by all
),

peak_hours as (
    select
        year,
        period,
        hour_ending
    from uses
    group by year, period, hour_ending
    qualify row_number() over (partition by year, period order by {{ exact_sum('load_mw') }} desc, hour_ending asc) = 1
)

select
    'end_use_peak_day' as method,
    'end uses' as series,
    year,
    period,
    if(grouping(end_use) = 1, 'total', 'end_use') as component,
    coalesce(end_use, '') as part,
    {{ exact_sum('load_mw') }} as value
from uses
inner join peak_hours using (year, period, hour_ending)
group by year, period, rollup (end_use)
