/*
purpose: Each group's forecast year: the peak of its members' summed hours, and the sum of their own peaks.
    Only hours that every member has are summed.
grain: scenario, method, group_name, year
scenarios: apart
columns:
    scenario
    method
    group_name
    year
    coincident_peak_mw double: The highest hour of the sum.
    peak_hour_utc
    non_coincident_peak_mw double: The sum of the members' own peaks.
    diversity_factor double: Non-coincident over coincident peak.
    energy_mwh
    load_factor
*/
with members as (
    select * from {{ sized_groups() }}
),

hours as (
    select
        hours.scenario,
        hours.method,
        members.group_name,
        hours.hour_start_utc,
        hours.hour_start_local,
        year(hours.hour_start_local) as year,
        {{ exact_sum('hours.load_mw') }} as load_mw
    from {{ ref('mart.hourly_forecast') }} as hours
    inner join members on hours.series = members.series
    group by all
    having count(*) = max(members.group_size)
),

summed as (
    {{ extremes('hours', 'scenario, method, group_name, year') }}
),

own_peaks as (
    select
        years.scenario,
        years.method,
        members.group_name,
        years.year,
        {{ exact_sum('years.peak_mw') }} as non_coincident_peak_mw
    from {{ ref('mart.annual_forecast') }} as years
    inner join members on years.series = members.series
    group by all
)

select
    summed.*,
    summed.peak_mw as coincident_peak_mw,
    own_peaks.non_coincident_peak_mw,
    own_peaks.non_coincident_peak_mw / summed.peak_mw as diversity_factor
from summed
inner join own_peaks using (scenario, method, group_name, year)
