/*
purpose: The energies and peaks that each scenario's gross load must have. The weather median is that of the weather
    model's level, so it is scaled as that model's peak would be by the scenario's monthly energy.
grain: scenario, series, quantity, period, year
columns:
    scenario
    series
    quantity
    target_source
    period varchar: 01 to 12, Q1 to Q4, a season's name, or annual.
    year: The year in which the period starts.
    first_target_month
    last_target_month
    target_value
    shape_value
*/
with taken as (
    select * from {{ ref('plan.taken_offers') }}
),

months as (
    select * from {{ ref('plan.shape_months') }}
),

energy_factors as (
    select
        scenario,
        series,
        month,
        arg_min(target_value / shape_value, ({{ period_length() }}, period)) as energy_factor
    from {{ by_month("(from taken where quantity = 'energy')") }}
    group by all
),

scales as (
    select
        scenario,
        series,
        year,
        'weather median' as target_source,
        max(weather.peak_mw * own.energy_mwh / weather.energy_mwh * coalesce(energy_factor, level_factor))
        / max(weather.peak_mw) as scale
    from {{ ref('plan.picks') }}
    inner join months as own using (shape, series)
    inner join (select * exclude (shape) from months where shape = 'weather') as weather using (series, year, month)
    inner join {{ ref('plan.levels') }} using (scenario, series, year)
    left join energy_factors using (scenario, series, month)
    group by scenario, series, year
)

select taken.* replace (target_value * coalesce(scale, 1) as target_value)
from taken
left join scales using (scenario, series, year, target_source)
