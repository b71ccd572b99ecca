/*
purpose: Layers that may double-count savings or new loads that the plan's sources already hold.
severity: note
remedy: Set `after_savings` to say whether a source keeps its savings. Give a new load as a layer or in its source, and
    not as both. mart.plan_sources shows what each source holds.
*/
with sources as (
    select
        scenario,
        series,
        target_source,
        bool_or(additions_value <> 0) as has_new_loads
    from {{ ref('plan.method_targets') }}
    inner join {{ ref('plan.choices') }} using (scenario, series)
    where target_source in (energy_source, peak_source) and target_source <> 'weather median'
    group by all
),

layers as (
    select
        sources.*,
        picks.setting,
        picks.pick as layer
    from sources
    inner join {{ ref('raw.plan_picks') }} as picks
        on sources.scenario = picks.scenario and coalesce(sources.series = picks.series, true)
)

select
    format(
        'In the scenario {}, {} has the layer {}, so the source "{}" is taken before its own savings of that kind.',
        scenario, series, layer, target_source
    ) as message
from layers
where
    (setting = 'efficiency layer' or setting = 'demand_response layer' and target_source = 'class factors')
    and (scenario, series) not in (
        select
            decided.scenario,
            decided.series
        from layers as decided
        where decided.setting = 'after_savings'
    )
union all
select
    format(
        'In the scenario {}, {} has the layer {} on top of the new loads in the source "{}".',
        scenario, series, layer, target_source
    ) as message
from layers
where setting = 'large_load layer' and has_new_loads
