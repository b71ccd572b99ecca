/*
purpose: The walk from gross to net load in the hour of each net peak, in the normal year: gross load, then each layer,
    then the net peak, which is their sum.
grain: scenario, is_group, series, year, period, step
scenarios: apart
columns:
    scenario
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: A season's name, or annual.
    step integer: The row's place in the walk, from 1.
    component varchar: gross, a layer's name, or net.
    layer_kind: The layer's kind; null for gross and net.
    load_mw: The component's load in that hour.
    running_mw double: The load after this step.
    peak_hour_utc
    peak_hour_local
    gross_peak_mw double: Gross load's own peak, which may come in another hour.
*/
with peaks as (
    select
        peaks.*,
        subjects.member
    from {{ ref('mart.net_load') }} as peaks
    inner join {{ ref('layers.subjects') }} as subjects using (is_group, series)
),

loads as not materialized (
    select
        scenario,
        series as member,
        hour_start_utc as peak_hour_utc,
        null as layer,
        load_mw
    from {{ ref('plan.gross_hourly') }}
    union all
    select
        scenario,
        series,
        hour_start_utc,
        layer,
        load_mw
    from {{ ref('layers.hourly') }}
),

parts as (
    select
        peaks.* exclude (member),
        layer,
        {{ exact_sum('load_mw') }} as load_mw
    from peaks
    inner join loads using (scenario, member, peak_hour_utc)
    group by all
),

kinds as (
    select distinct
        scenario,
        layer,
        layer_kind
    from {{ ref('raw.layers') }}
),

steps as (
    select
        *,
        coalesce(layer, 'gross') as component,
        row_number() over walk as step,
        {{ exact_sum('load_mw', 'over walk') }} as running_mw,
        count(*) over (partition by scenario, is_group, series, year, period) as steps
    from parts
    left join kinds using (scenario, layer)
    window walk as (partition by scenario, is_group, series, year, period order by layer_kind nulls first, layer)
)

select * from steps
union all by name
select * replace (step + 1 as step, 'net' as component, null as layer_kind, peak_mw as load_mw)
from steps
where step = steps
