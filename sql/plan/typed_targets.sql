/*
purpose: Each scenario's typed energies and peaks. Where several are typed for one period, that of the nearest
    scenario in its lineage holds, and then that of the last file.
grain: scenario, series, quantity, period, year
columns:
    scenario
    series
    quantity
    period varchar: 01 to 12, Q1 to Q4, a season's name, or annual.
    year: The year in which the period starts.
    first_target_month
    last_target_month
    target_value
    typed_in varchar: The scenario that typed it.
*/
{{ need_targets() }}
with periods as (
    select
        period,
        arg_min(month, month - 12 * year_offset * (period = season)::integer) as first_month,
        count(*) as months
    from (
        select
            *,
            unnest([printf('%02d', month), 'Q' || (month + 2) // 3, season, 'annual']) as period
        from {{ ref('core.seasons') }}
    )
    group by period
),

typed as (
    select
        * rename (value as target_value),
        0 as file_id,
        0 as file_row
    from {{ ref('raw.plan_targets') }}
    {% if has('plan.file_targets') %}
        union all by name
        select
            files.* rename (scenario as typed_in),
            scenarios.scenario
        from {{ ref('plan.file_targets') }} as files
        inner join {{ ref('plan.scenarios') }} as scenarios on list_contains(scenarios.lineage, files.scenario)
        where files.target_value > 0
    {% endif %}
)

select
    typed.*,
    {{ period_months('year', 'periods.first_month', 'periods.months') }}
from typed
inner join periods using (period)
inner join {{ ref('plan.scenarios') }} as scenarios using (scenario)
qualify row_number() over (
    partition by scenario, series, quantity, period, year
    order by list_position(scenarios.lineage, typed.typed_in) asc, typed.file_id desc, typed.file_row desc
) = 1
