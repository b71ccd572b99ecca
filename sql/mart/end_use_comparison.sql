/*
purpose: Each pair of shape sets side by side, over all days of each season and of the year.
grain: end_use, period, shape_set, other_set
columns:
    end_use
    period varchar: A season, or annual.
    shape_set
    other_set varchar: The set that it is compared with.
    daily_kwh
    other_daily_kwh double: The same in the other set.
    peak_hour_ending tinyint: The hour with the largest share; the first, if several tie.
    other_peak_hour_ending tinyint: The same in the other set.
    moved_pct double: The share of a day's energy that would have to move to turn one shape into the other.
*/
with shapes as (
    select * from {{ ref('mart.end_use_set_shape') }}
    where day_type = 'all' and try_cast(period as integer) is null and share is not null
)

select
    end_use,
    period,
    one.shape_set,
    other.shape_set as other_set,
    {{ exact_sum('one.mean_kw') }} as daily_kwh,
    {{ exact_sum('other.mean_kw') }} as other_daily_kwh,
    first(hour_ending order by one.share desc, hour_ending asc) as peak_hour_ending,
    first(hour_ending order by other.share desc, hour_ending asc) as other_peak_hour_ending,
    50 * {{ exact_sum('abs(one.share - other.share)') }} as moved_pct
from shapes as one
inner join shapes as other using (end_use, period, hour_ending)
where one.shape_set < other.shape_set
group by all
