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
    select
        *,
        count(*) over (partition by group_name) as group_size
    from {{ ref('raw.groups') }}
),

forecasts as (
    select distinct
        scenario,
        method,
        series
    from {{ ref('mart.annual_forecast') }}
),

-- Hours are summed under a number, which is far quicker than under three names.
subjects as materialized (
    select
        *,
        dense_rank() over (order by scenario, method, group_name)::integer as subject_id
    from forecasts
    inner join members using (series)
),

hours as materialized (
    select
        subject_id,
        hour_start_utc,
        any_value(hour_start_local) as hour_start_local,
        year(any_value(hour_start_local)) as year,
        {{ exact_sum('load_mw') }} as load_mw
    from {{ ref('mart.hourly_forecast') }}
    inner join subjects using (scenario, method, series)
    group by subject_id, hour_start_utc
    having count(*) = max(group_size)
),

years as (
    {{ extremes('hours', 'subject_id, year') }}
),

summed as (
    select distinct on (subject_id, year) * from years
    inner join subjects using (subject_id)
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
