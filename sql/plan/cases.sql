/*
purpose: How each scenario's gross load is made for each series. Scenarios with the same shape, levels and targets share
    one calibration.
grain: scenario, series
columns:
    scenario
    series
    shape
    energy_source
    peak_source
    is_calibrated
    calibrated_as varchar: The scenario whose calibrated hours it has; null if it has the shape's own.
*/
{% if is_plain_plan() %}
    with picks as (
        select
            *,
            series in (
                select entered.series from {{ ref('plan.entered') }} as entered
                where entered.scenario = '[forecast]' and entered.quantity = 'peak'
            ) as is_typed
        from {{ ref('plan.picks') }}
    )

    select
        *,
        if(is_typed, 'shape', 'growth') as energy_source,
        if(is_typed, 'typed', 'shape') as peak_source,
        false as is_calibrated,
        null as calibrated_as
    from picks
{% else %}
    with targets as (
        select
            scenario,
            series,
            max(abs(target_value / shape_value - 1)) as target_gap,
            md5(string_agg(concat_ws(' ', quantity, period, year, target_value), ',' order by quantity, period, year))
                as target_key
        from {{ ref('plan.targets') }}
        group by all
    ),

    levels as (
        select
            scenario,
            series,
            max(abs(level_factor - 1)) as level_gap,
            list(level_factor order by year) as level_key
        from {{ ref('plan.levels') }}
        group by all
    )

    select
        *,
        coalesce(greatest(target_gap, level_gap) > 1e-8, false) or shape = 'end uses' as is_calibrated,
        if(
            is_calibrated,
            arg_min(scenario, (scenario <> 'base', scenario)) over (partition by series, shape, target_key, level_key),
            null
        ) as calibrated_as
    from {{ ref('plan.picks') }}
    inner join {{ ref('plan.choices') }} using (scenario, series)
    left join targets using (scenario, series)
    left join levels using (scenario, series)
{% endif %}
