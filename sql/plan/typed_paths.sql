/*
purpose: The typed targets, run through every forecast year. Each period's are joined by compound growth, energy as
    a mean load. A year's or a season's run on at the growth of the nearest two; months', which are noisy, at their
    mean growth; and one typed for a single year at the scenario's growth.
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
    remoteness tinyint: 0 in a typed year, 1 between two, and 2 beyond them.
*/
{% set days = "if(quantity = 'energy', last_day(last_target_month) - first_target_month + 1, 1)" %}
with typed as (
    select
        *,
        ln(target_value / {{ days }}) as level,
        month(first_target_month) as first_month,
        {{ period_length() }} as months
    from {{ ref('plan.typed_targets') }}
),

pieces as (
    select
        * exclude (first_target_month, last_target_month),
        row_number() over in_time = 1 as is_first,
        lead(year) over in_time as next_year,
        coalesce(
            (lead(level) over in_time - level) / (next_year - year),
            (level - lag(level) over in_time) / (year - lag(year) over in_time)
        ) as near_rate,
        (arg_max(level, year) over own - arg_min(level, year) over own)
        / nullif(max(year) over own - min(year) over own, 0) as whole_rate
    from typed
    window
        own as (partition by scenario, series, quantity, period),
        in_time as (partition by scenario, series, quantity, period order by year)
),

rated as (
    select
        pieces.* rename (year as typed_year, target_value as typed_value),
        coalesce(
            if(
                period not in (select season from {{ ref('core.seasons') }}) and period <> 'annual',
                {{ exact_mean('whole_rate', 'over alike') }} * nullif(sign(count(whole_rate) over alike), 0),
                near_rate
            ),
            if(quantity = 'energy', rates.energy_rate, rates.peak_rate)
        ) as outer_rate
    from pieces
    inner join (
        select distinct
            scenario,
            series,
            energy_rate,
            peak_rate
        from {{ ref('plan.growth') }}
    ) as rates using (scenario, series)
    window alike as (partition by scenario, series, quantity, months)
),

years as (
    select
        unnest(range(min(year) - 1, max(year) + 1))::integer as year,
        make_date(min(forecast.year), 1, 1) as first_day
    from {{ ref('core.forecast_years') }} as forecast
),

paths as (
    select
        rated.*,
        years.*,
        {{ period_months('years.year', 'first_month', 'months') }},
        case when year = typed_year then 0 when year > typed_year and year < next_year then 1 else 2 end as remoteness
    from rated
    inner join years on (years.year >= rated.typed_year or rated.is_first) and coalesce(years.year < next_year, true)
)

select
    *,
    if(
        remoteness = 0,
        typed_value,
        exp(level + if(remoteness = 1, near_rate, outer_rate) * (year - typed_year)) * {{ days }}
    ) as target_value
from paths
where last_target_month >= first_day
