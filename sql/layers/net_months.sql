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
with scenarios as (
    select scenario from {{ ref('plan.scenario_keys') }}
),

subjects as materialized (
    select
        *,
        dense_rank() over (order by scenario, is_group, series)::integer as subject_id
    from {{ ref('layers.subjects') }}
    cross join scenarios
),

calendar as materialized (
    select
        hour_start_utc,
        year,
        month,
        row_number() over (partition by year, month order by hour_start_utc)::smallint as hour_of_month,
        -- The hours since the last seam, up to 3.
        if(standard_day = lag(standard_day, 3) over (order by hour_start_utc) + 1, 3, least(standard_hour, 3))::tinyint
            as steady_hours
    from {{ ref('layers.calendar') }}
),

{% for name, table in (('gross', 'plan.gross_hourly'), ('net', 'layers.hourly_forecast')) %}
    {{ name }}_parts as not materialized (
        select
            subject_id,
            group_size,
            hour_start_utc,
            load_mw
        from {{ ref(table) }} as hours
        inner join subjects on hours.scenario = subjects.scenario and hours.series = subjects.member
    ),

    {{ name }}_sums as (
        select * exclude (group_size) from {{ name }}_parts
        where group_size = 1
        union all
        select
            subject_id,
            hour_start_utc,
            {{ exact_sum('load_mw') }} as load_mw
        from {{ name }}_parts
        where group_size > 1
        group by all
        having count(*) = max(group_size)
    ),
{% endfor %}

gross as (
    select
        subject_id,
        year,
        month,
        max(load_mw) as gross_peak_mw,
        {{ first_hour_of_most('load_mw') }} as gross_peak_hour_utc
    from gross_sums
    inner join calendar using (hour_start_utc)
    group by all
),

rises as (
    select
        *,
        if(steady_hours >= 1, load_mw - lag(load_mw) over in_time, null) as rise_mw,
        if(steady_hours >= 3, load_mw - lag(load_mw, 3) over in_time, null) as long_rise_mw
    from net_sums
    inner join calendar using (hour_start_utc)
    window in_time as (partition by subject_id order by hour_start_utc)
),

net as (
    select
        subject_id,
        year,
        month,
        max(load_mw) as peak_mw,
        {{ first_hour_of_most('load_mw') }} as peak_hour_utc,
        min(load_mw) as minimum_mw,
        {{ first_hour_of_most('-load_mw') }} as minimum_hour_utc,
        max(rise_mw) as ramp_mw,
        {{ first_hour_of_most('rise_mw') }} as ramp_hour_utc,
        max(long_rise_mw) as three_hour_ramp_mw,
        {{ first_hour_of_most('long_rise_mw') }} as three_hour_ramp_hour_utc
    from rises
    group by all
),

subject_names as (
    select distinct on (subject_id) * from subjects
)

select * from gross
inner join net using (subject_id, year, month)
inner join subject_names using (subject_id)
