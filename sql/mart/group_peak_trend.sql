/*
purpose: The trends of entered peaks summed over each group, for the years that every member has. Such a sum is
    non-coincident.
grain: group_name, year
columns:
    group_name
    year
    non_coincident_peak_mw double: The sum of the members' own peaks.
    energy_mwh: The sum of their energies, if all have a load factor.
    growth_pct: Compound growth per year since the group's row before.
*/
with members as (
    select
        *,
        count(*) over (partition by group_name) as group_size
    from {{ ref('raw.groups') }}
),

sums as (
    select
        members.group_name,
        trends.year,
        {{ exact_sum('trends.peak_mw') }} as non_coincident_peak_mw,
        if(count(trends.energy_mwh) = count(*), {{ exact_sum('trends.energy_mwh') }}, null) as energy_mwh
    from members
    inner join {{ ref('mart.peak_trend') }} as trends on members.series = trends.series
    group by all
    having count(*) = max(members.group_size)
)

select
    *,
    100 * (
        pow(non_coincident_peak_mw / lag(non_coincident_peak_mw) over in_time, 1 / (year - lag(year) over in_time)) - 1
    ) as growth_pct
from sums
window in_time as (partition by group_name order by year)
