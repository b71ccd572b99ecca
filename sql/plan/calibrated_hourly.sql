/*
purpose: Each forecast hour of a shape after calibration to its energy and peak targets, by plan.curves.
grain: scenario, series, hour_start_utc
scenarios: apart
columns:
    scenario: The first of the scenarios that share it.
    series
    hour_start_utc
    hour_start_local
    load_mw
*/
with curves as materialized (
    select
        *,
        row_number() over (order by scenario, series, month) as curve_id,
        len(loads_mw) - 1 as steps
    from {{ ref('plan.curves') }}
    inner join {{ ref('plan.cases') }} using (scenario, series)
),

lines as (
    select
        curve_id,
        unnest(range(steps)) as line,
        unnest(loads_mw[:-2]) as from_mw,
        unnest(loads_mw[2:]) as to_mw
    from curves
),

hours as (
    select
        *,
        date_trunc('month', hour_start_local)::date as month
    from {{ ref('plan.shape_hourly') }}
    semi join curves using (shape, series)
),

placed as (
    select
        *,
        {{ years_between('start_utc', 'hour_start_utc') }} as years,
        (load_mw * exp(log_factor + years * (rate + years * curvature)) - low_mw) / step_mw as place,
        least(greatest(floor(place), 0), steps - 1)::bigint as line
    from hours
    inner join curves using (shape, series, month)
)

select * replace (from_mw + (to_mw - from_mw) * (place - line) as load_mw)
from placed
inner join lines using (curve_id, line)
