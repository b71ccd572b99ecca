/*
purpose: The extremes of each month of the plan's normal year, before and after layers. A group's come from the sum of
    its members' hours. The earliest hour wins a tie. A rise across a seam of the normal year, where days that did not
    follow one another were joined, is not a ramp.
grain: scenario, is_group, series, year, month
was: plan.net_months
scenarios: apart
columns:
    scenario
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year
    month
    gross_peak_mw double: The highest gross load.
    gross_peak_hour_utc timestamp: The start of its hour.
    peak_mw: The highest net load.
    peak_hour_utc
    minimum_mw: The lowest net load.
    minimum_hour_utc
    ramp_mw
    ramp_hour_utc timestamp: The start of the hour that it rises to.
    three_hour_ramp_mw double: The steepest rise over three hours.
    three_hour_ramp_hour_utc timestamp: The start of the hour that it rises to.
*/
{{ need(has('layers.hourly'), 'a [layer.NAME] table') }}
with subjects as materialized (
    select
        *,
        dense_rank() over (order by scenario, is_group, series) as subject_id
    from ({{ net_subjects() }})
    cross join (select scenario from {{ ref('plan.scenario_keys') }})
),

calendar as materialized (
    select
        hour_start_utc,
        year,
        month,
        -- The hours since the last seam, up to 3.
        if(standard_day = lag(standard_day, 3) over (order by hour_start_utc) + 1, 3, least(standard_hour, 3))
            as steady_hours
    from {{ ref('layers.calendar') }}
),

gross as materialized (
    select * from ({{ subject_hours('plan.gross_hourly') }})
    inner join calendar using (hour_start_utc)
),

net as materialized (
    select
        * exclude (steady_hours),
        if(steady_hours >= 1, load_mw - lag(load_mw) over in_time, null) as rise_mw,
        if(steady_hours >= 3, load_mw - lag(load_mw, 3) over in_time, null) as long_rise_mw
    from ({{ subject_hours('layers.hourly_forecast') }})
    inner join calendar using (hour_start_utc)
    window in_time as (partition by subject_id order by hour_start_utc)
)

select *
from ({{ monthly_extremes('gross', {'gross_peak': ('max', 'load_mw')}) }})
inner join ({{ monthly_extremes('net', {
    'peak': ('max', 'load_mw'),
    'minimum': ('min', 'load_mw'),
    'ramp': ('max', 'rise_mw'),
    'three_hour_ramp': ('max', 'long_rise_mw')
}) }}) using (subject_id, year, month)
inner join (select distinct on (subject_id) * from subjects) using (subject_id)
