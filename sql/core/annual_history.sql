/*
purpose: A year of load history, with its peak, minimum, energy and load factor, over the hours that have data. Load
    factor = energy / (hours x peak). Filled hours add to the energy but are never the peak or minimum. Excluded
    hours, and those of the wrong sign, are left out.
grain: series, year
batches: core.load_hourly.series
published_as: mart.annual_history
columns:
    series
    year
    peak_mw
    peak_hour_utc
    peak_hour_local
    minimum_mw
    minimum_hour_utc
    minimum_hour_local
    energy_mwh
    load_factor
    hours: The hours that have a load.
*/
with hours as not materialized (
    select
        loads.series,
        loads.hour_start_utc,
        loads.load_mw,
        loads.quality,
        loads.rule,
        calendar.hour_start_local,
        calendar.year
    from {{ ref('core.load_hourly') }} as loads
    inner join {{ ref('core.calendar_hour') }} as calendar on loads.hour_start_utc = calendar.hour_start_utc
),

measured as not materialized (
    select *
    from hours
    where coalesce(quality, '') not in ('interpolated', 'filled', 'excluded') and rule is distinct from 'sign_flip'
),

filled as (
    select series, year, count(*) as hours, {{ exact_sum('load_mw') }} as energy_mwh
    from hours
    where quality in ('interpolated', 'filled')
    group by all
),

years as (
    select
        measured.* replace (
            measured.hours + coalesce(filled.hours, 0) as hours,
            measured.energy_mwh + coalesce(filled.energy_mwh, 0) as energy_mwh
        )
    from ({{ extremes('measured', 'series, year') }}) as measured
    left join filled using (series, year)
)

select * replace (energy_mwh / hours / nullif(peak_mw, 0) as load_factor) from years
