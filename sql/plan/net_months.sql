/*
purpose: The extremes of each month of the plan's normal year, before and after layers. A group's come from the sum of
    its members' hours. The earliest hour wins a tie. A rise across a seam of the normal year, where days that did not
    follow one another were joined, is not a ramp.
grain: scenario, is_group, series, year, month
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
{{ need(has('plan.layer_hourly'), 'a [layer.NAME] table') }}
{% set measures = {
    'gross_peak': ('max', 'gross_mw'),
    'peak': ('max', 'net_mw'),
    'minimum': ('min', 'net_mw'),
    'ramp': ('max', 'rise_mw'),
    'three_hour_ramp': ('max', 'long_rise_mw')
} %}
with own_hours as materialized (
    select
        scenario,
        series as member,
        hour_start_utc,
        gross.load_mw as gross_mw,
        net.load_mw as net_mw
    from {{ ref('plan.gross_hourly') }} as gross
    inner join {{ ref('plan.hourly_forecast') }} as net using (scenario, series, hour_start_utc)
),

hours as (
    select
        false as is_group,
        * rename (member as series)
    from own_hours
    union all by name
    select
        is_group,
        scenario,
        series,
        hour_start_utc,
        {{ exact_sum('gross_mw') }} as gross_mw,
        {{ exact_sum('net_mw') }} as net_mw
    from own_hours
    inner join ({{ net_subjects() }}) using (member)
    where is_group
    group by all
    having count(*) = max(members)
),

calendar as (
    select
        hour_start_utc,
        year,
        month,
        -- The hours since the last seam, up to 3.
        if(standard_day = lag(standard_day, 3) over (order by hour_start_utc) + 1, 3, least(standard_hour, 3))
            as steady_hours
    from ({{ normal_year_hours() }})
),

rises as materialized (
    select
        * exclude (steady_hours),
        if(steady_hours >= 1, net_mw - lag(net_mw) over in_time, null) as rise_mw,
        if(steady_hours >= 3, net_mw - lag(net_mw, 3) over in_time, null) as long_rise_mw
    from hours
    inner join calendar using (hour_start_utc)
    window in_time as (partition by scenario, is_group, series order by hour_start_utc)
),

months as (
    select
        {% for name, (extreme, column) in measures.items() %}
            {{ extreme }}({{ column }}) as {{ name }}_mw,
        {% endfor %}
        scenario,
        is_group,
        series,
        year,
        month
    from rises
    group by all
)

select
    {% for name, (_, column) in measures.items() %}
        min(case when {{ column }} = {{ name }}_mw then hour_start_utc end) as {{ name }}_hour_utc,
    {% endfor %}
    months.*
from rises
inner join months using (scenario, is_group, series, year, month)
where peak_mw = net_mw or gross_peak_mw = gross_mw or minimum_mw = net_mw or ramp_mw = rise_mw or three_hour_ramp_mw = long_rise_mw
group by all
