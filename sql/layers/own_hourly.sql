/*
purpose: The plan's hours that repeat no other forecast.
grain: scenario, series, hour_start_utc
kind: view
was: plan.own_hourly
columns:
    scenario
    method
    series
    hour_start_utc
    hour_start_local
    load_mw
*/
{% set columns = 'hours.series, hours.hour_start_utc, hours.hour_start_local, hours.load_mw' %}
{% if has('layers.layered_hourly') %}
    select
        hours.scenario,
        'plan' as method,
        {{ columns }}
    from {{ ref('layers.layered_hourly') }} as hours
    {{ 'union all' if has('plan.calibrated_hourly') else '' }}
{% endif %}
{% if has('plan.calibrated_hourly') or not has('layers.layered_hourly') %}
    select
        cases.scenario,
        'plan' as method,
        {{ columns }}
    from {{ ref('plan.calibrated_hourly') }} as hours
    inner join (
        select * from {{ unlayered(ref('plan.cases')) }}
        anti join {{ ref('layers.copies') }} using (scenario, series)
    ) as cases on hours.scenario = cases.calibrated_as and hours.series = cases.series
{% endif %}
