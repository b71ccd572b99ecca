/*
purpose: The hourly forecast of the method `plan`: gross load plus layers. It has no bands. A backtest leaves it out,
    since whoever entered its targets may have known the test year.
grain: scenario, method, series, hour_start_utc
kind: view
was: plan.hourly_forecast, plan.own_hourly
scenarios: apart
columns:
    scenario
    method
    series
    hour_start_utc
    hour_start_local
    load_mw
    lower_mw
    upper_mw
*/
{{ need(not fold(), 'a build') }}
with hours as (
    select * from {{ ref('plan.gross_hourly') }}
    {% if has('layers.layered_hourly') %}
        anti join {{ ref('layers.layered_series') }} using (scenario, series)
        union all by name
        select * from {{ ref('layers.layered_hourly') }}
    {% endif %}
)

select
    *,
    'plan' as method,
    null as lower_mw,
    null as upper_mw
from hours
