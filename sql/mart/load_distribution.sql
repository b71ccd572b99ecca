/*
purpose: Each forecast year's load duration and load energy distributions, in at most 50 steps of 1, 2 or 5 times
    a power of ten.
grain: scenario, method, series, year, level_mw
kind: view
scenarios: apart
columns:
    scenario
    method
    series
    year
    level_mw double: The load level.
    share_of_hours double: The share of hours with load at or above the level.
    share_of_energy double: The share of energy below the level: sum(min(load, level)) / sum(load).
*/
{% set keys = 'scenario, method, series, year' %}
with years as (
    select
        *,
        pow(10, floor(log10(peak_mw / 50))) as decade,
        list_min(list_filter(
            [decade, 2 * decade, 5 * decade, 10 * decade], lambda step: 50 * step >= peak_mw
        )) as step_mw
    from {{ ref('mart.annual_forecast') }}
    where peak_mw > 0
),

hours as (
    select
        *,
        year(hour_start_local) as year
    from {{ ref('mart.hourly_forecast') }}
),

bins as (
    select
        {{ keys }},
        floor(hours.load_mw / years.step_mw + 1e-9) as steps_reached,
        count(*) as bin_hours,
        {{ exact_sum('hours.load_mw') }} as bin_mwh
    from hours
    inner join years using ({{ keys }})
    group by all
),

levels as (
    select
        *,
        unnest(generate_series(1, ceil(peak_mw / step_mw - 1e-9)::integer)) as steps
    from years
),

sums as (
    select
        {{ keys }},
        levels.hours,
        levels.energy_mwh,
        round(levels.steps * levels.step_mw, 12) as level_mw,
        sum(case when bins.steps_reached >= levels.steps then bins.bin_hours else 0 end) as hours_above,
        {{ exact_sum('(bins.steps_reached < levels.steps)::integer * bins.bin_mwh') }} as energy_below_mwh
    from levels
    inner join bins using ({{ keys }})
    group by all
)

select
    {{ keys }},
    level_mw,
    hours_above / hours as share_of_hours,
    (energy_below_mwh + hours_above * level_mw) / energy_mwh as share_of_energy
from sums
