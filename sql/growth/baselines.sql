/*
purpose: Where each season's and year's mean load and peak stand at the end of the record, and how much one year
    scatters. Each past figure is brought forward by growth and by the steps since. Its weight halves in half a year for
    energy, and in a year and a half for peaks, which owe more to weather.
grain: series, period, quantity
columns:
    series
    period varchar: A season's name, or annual.
    quantity
    level_mw double: The mean load, or the peak.
    noise_spread double: The standard deviation of one year's luck in ln(load). The usual 3% for a peak, or
        1.5% for energy, counts as two years of evidence.
*/
with figures as (
    select
        *,
        first_day + ((last_day - first_day) // 2)::integer as middle_day,
        unnest(['energy', 'peak']) as quantity,
        unnest([energy_mwh / 24 / (last_day - first_day + 1), peak_mw]) as value_mw
    from {{ ref('growth.history') }}
    where period not between '01' and '12'
),

years as (
    select distinct
        series,
        year
    from figures
),

steps as (
    select
        years.series,
        years.year,
        {{ exact_sum(growth_to_rate('evidence.set_aside_pct')) }} as later_steps
    from years
    inner join {{ ref('growth.evidence') }} as evidence
        on years.series = evidence.series and years.year < evidence.year
    group by all
),

brought as (
    select
        figures.*,
        estimates.change_spread,
        ln(figures.value_mw) + coalesce(steps.later_steps, 0)
        + {{ growth_to_rate('estimates.growth_pct') }} * (estimates.last_day - figures.middle_day) / 365.25 as level,
        max(figures.year) over own - figures.year as age,
        pow(0.5, age / if(figures.quantity = 'energy', 0.5, 1.5)) as weight
    from figures
    inner join {{ ref('growth.estimates') }} as estimates on figures.series = estimates.series
    left join steps on figures.series = steps.series and figures.year = steps.year
    where figures.value_mw > 0
    window own as (partition by figures.series, figures.source, figures.period, figures.quantity)
),

moved as (
    select
        *,
        level - lag(level) over (partition by series, source, period, quantity order by year) as move
    from brought
    where age <= 15
),

averaged as (
    select
        series,
        period,
        quantity,
        exp({{ exact_sum('weight * level') }} / {{ exact_sum('weight') }}) as level_mw,
        (coalesce({{ exact_sum('move * move') }}, 0) / 2 + 2 * pow(if(quantity = 'peak', 0.03, 0.015), 2))
        / (count(move) + 2) as variance,
        max(change_spread) as change_spread
    from moved
    group by series, source, period, quantity
    qualify row_number() over (partition by series, period, quantity order by count(*) desc, source asc) = 1
)

-- A peak also moves with the series' yearly changes, which growth uncertainty counts.
select
    *,
    sqrt(if(quantity = 'peak', greatest(variance - pow(change_spread, 2), pow(0.015, 2)), variance)) as noise_spread
from averaged
