/*
purpose: Net load where a scenario has layers in a series: gross load plus their sum.
grain: scenario, series, hour_start_utc
was: plan.layered_hourly
scenarios: apart
columns:
    scenario
    series
    hour_start_utc
    hour_start_local
    load_mw
*/
with sums as materialized (
    select
        scenario,
        series,
        hour_start_utc,
        {{ exact_sum('load_mw') }} as layers_mw
    from {{ ref('layers.hourly') }}
    group by all
),

layered as (
    select distinct
        scenario,
        series
    from sums
)

select gross.* replace (gross.load_mw + coalesce(sums.layers_mw, 0) as load_mw)
from {{ ref('plan.gross_hourly') }} as gross
semi join layered using (scenario, series)
left join sums using (scenario, series, hour_start_utc)
