/*
purpose: Every peak, energy and growth rate that the user entered, under whichever key, for each scenario. No other
    model takes them from the project file. A scenario's own figure overrides its parent's, and a later file's an
    earlier one's. A backtest has no scenario's, since their author may have known the test year.
grain: scenario, series, quantity, period, year
was: plan.typed_targets
columns:
    scenario: The scenario; or `[forecast]` for the keys under that table alone, which each method's own forecast takes.
    series: The series; null for a rate that holds for every series without a row of its own.
    quantity varchar: energy, peak, growth_pct, peak_growth_pct or load_factor.
    period varchar: 01 to 12, Q1 to Q4, a season's name, or annual; null for a rate.
    year: The year in which the period starts.
    first_target_month
    last_target_month
    target_value: MWh of energy, MW of peak, or the rate.
    typed_in varchar: The scenario in which an energy or a peak was entered.
*/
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
    from {{ ref('plan.scenario_keys') }}
),

in_project_file as (
    select * rename (value as target_value)
    from {{ ref('raw.plan_targets') }}
    inner join heirs using (typed_in)
    qualify row_number() over (partition by scenario, series, quantity, period, year order by distance) = 1
),

targets as (
    select
        *,
        0 as file_id,
        0 as file_row
    from in_project_file
    {% if has('plan.file_targets') %}
        union all by name
        select
            files.* rename (scenario as typed_in),
            heirs.* exclude (typed_in)
        from {{ ref('plan.file_targets') }} as files
        inner join heirs on files.scenario = heirs.typed_in
    {% endif %}
    {% if has('raw.peaks') %}
        union all by name
        select
            * rename (peak_mw as target_value),
            '[forecast]' as scenario,
            'peak' as quantity,
            'annual' as period
        from {{ ref('raw.peaks') }}
    {% endif %}
),

entered as (
    select
        targets.*,
        {{ period_months('year', 'periods.first_month', 'periods.months') }}
    from targets
    inner join periods using (period)
    where target_value > 0
    qualify
        row_number() over (
            partition by scenario, series, quantity, period, year order by distance asc, file_id desc, file_row desc
        ) = 1
    union all by name
    select
        * rename (setting as quantity, rate as target_value),
        '[forecast]' as scenario
    from {{ ref('raw.series_rates') }}
    union all by name
    select
        * rename (setting as quantity),
        pick::double as target_value
    from {{ ref('raw.plan_picks') }}
    where setting in ('growth_pct', 'peak_growth_pct')
)

select * from entered
{% if fold() %}
    where scenario = '[forecast]'
{% endif %}
