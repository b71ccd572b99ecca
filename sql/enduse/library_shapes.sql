/*
purpose: The library's shapes in the project's months and seasons. A month takes the shape of its Californian season,
    and a longer period blends its months by their energy.
grain: shape_set, end_use, period, hour_ending
columns:
    shape_set
    end_use
    period varchar: A month's number, a season, or annual.
    hour_ending tinyint: The hour of the day, 1 to 24.
    mean_kw: A unit's mean load; null where the library has no energy.
    share double: The hour's share of the day.
*/
with shares as (
    select
        *,
        share_pct / {{ exact_sum('share_pct', 'over (partition by shape_set, end_use, library_season)') }} as share
    from {{ ref('raw.library_shapes') }}
),

months as (
    select
        shares.shape_set,
        shares.end_use,
        calendar.month,
        shares.hour_ending,
        shares.share,
        {{ common_days('calendar.month') }} as days
    from shares
    inner join {{ ref('raw.end_use_months') }} as calendar on shares.library_season in (calendar.library_season, 'all')
)

select
    shape_set,
    end_use,
    hour_ending,
    coalesce(month::varchar, season, 'annual') as period,
    {{ exact_sum('months.share * mean_kwh') }} / sum(days) as mean_kw,
    {{ exact_sum('months.share * coalesce(mean_kwh, days)') }} / {{ exact_sum('coalesce(mean_kwh, days)') }} as share
from months
inner join {{ ref('core.seasons') }} using (month)
left join {{ ref('enduse.end_use_monthly_energy') }} using (shape_set, end_use, month)
group by shape_set, end_use, hour_ending, rollup (season, month)
