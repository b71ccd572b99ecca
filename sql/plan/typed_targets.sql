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
with named_months as (
    select
        *,
        unnest([printf('%02d', month), 'Q' || (month + 2) // 3, season, 'annual']) as period
    from {{ ref('core.seasons') }}
),

-- A season that is named like a quarter takes its place.
periods as (
    select
        period,
        arg_min(month, month - 12 * year_offset * (period = season)::integer) as first_month,
        count(distinct month) as months
    from named_months
    where period = season or period not in (select seasons.season from {{ ref('core.seasons') }} as seasons)
    group by period
),

heirs as (
    select
        scenario,
        unnest(lineage) as typed_in,
        generate_subscripts(lineage, 1) as distance
    from {{ ref('plan.scenarios') }}
),

typed as (
    select
        * rename (value as target_value),
        0 as file_id,
        0 as file_row
    from {{ ref('raw.plan_targets') }}
    inner join heirs using (typed_in)
    qualify row_number() over (partition by scenario, series, quantity, period, year order by distance) = 1
    {% if has('plan.file_targets') %}
        union all by name
        select *
        from (select * rename (scenario as typed_in) from {{ ref('plan.file_targets') }})
        inner join heirs using (typed_in)
    {% endif %}
)

select
    typed.*,
    {{ period_months('year', 'periods.first_month', 'periods.months') }}
from typed
inner join periods using (period)
where target_value > 0
qualify row_number() over (
    partition by scenario, series, quantity, period, year order by distance asc, file_id desc, file_row desc
) = 1
