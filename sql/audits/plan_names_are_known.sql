/*
purpose: Every series that a scenario names has an hourly forecast, and every area has sales or peaks.
remedy: Correct the name. The plan is for series under [[load]].
*/
{{ need_targets() }}
with names as (
    select distinct
        series as name,
        'series' as kind
    from {{ ref('core.load_hourly') }}
    {% if has('growth.given') %}
        union
        select
            series as name,
            'series' as kind
        from {{ ref('growth.given') }}
    {% endif %}
    {% for table in ('sales.series', 'mart.design_peak', 'mart.seasonal_peak') if has(table) %}
        union
        select
            {{ 'series' if table == 'mart.seasonal_peak' else 'area' }} as name,
            'area' as kind
        from {{ ref(table) }}
    {% endfor %}
),

named as (
    select
        scenario,
        setting,
        series as name,
        'series' as kind
    from {{ ref('raw.plan_picks') }}
    where series is not null and setting not like '% layer'
    union
    select
        scenario,
        setting,
        pick as name,
        'area' as kind
    from {{ ref('raw.plan_picks') }}
    where setting = 'area'
    union
    select
        typed_in as scenario,
        if(quantity = 'energy', 'energy_mwh', 'peak_mw') as setting,
        series as name,
        'series' as kind
    from {{ ref('raw.plan_targets') }}
),

unknown as (
    select
        setting,
        name,
        kind,
        arg_min(scenario, (len(lineage), scenario)) as scenario
    from named
    anti join names using (name, kind)
    inner join {{ ref('plan.scenario_keys') }} using (scenario)
    group by all
)

select
    format(
        'peakhouse.toml, {} under {}: there is no {} ''{}''.', setting, {{ scenario_table() }}, kind, unknown.name
    ) || coalesce(' The nearest is ''' || {{ nearest_name('unknown.name', 'names.name') }} || '''.', '') as message
from unknown
left join names using (kind)
group by setting, scenario, kind, unknown.name
