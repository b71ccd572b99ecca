/*
purpose: Each scenario's calibrated load, before layers.
grain: scenario, series, hour_start_utc
kind: view
scenarios: shared
columns:
    scenario
    series
    hour_start_utc
    hour_start_local
    load_mw
*/
{% set columns = 'cases.scenario, hours.series, hours.hour_start_utc, hours.hour_start_local, hours.load_mw' %}
select {{ columns }}
from {{ ref('plan.shape_hourly') }} as hours
inner join {{ ref('plan.cases') }} as cases on hours.shape = cases.shape and hours.series = cases.series
where not cases.is_calibrated
{% if has('plan.calibrated_hourly') %}
    union all
    select {{ columns }}
    from {{ ref('plan.calibrated_hourly') }} as hours
    inner join {{ ref('plan.cases') }} as cases on hours.scenario = cases.calibrated_as and hours.series = cases.series
{% endif %}
