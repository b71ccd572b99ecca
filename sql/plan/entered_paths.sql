/*
purpose: The entered energies and peaks, run through every forecast year. Between two entered years they grow at a
    compound rate, energy as a mean load. Beyond them, annual and seasonal figures are extrapolated at the growth of the
    nearest two, and monthly ones, which are noisy, at their mean growth. A single figure is extrapolated at the entered
    growth.
grain: scenario, series, quantity, period, year
was: plan.typed_paths
columns:
    scenario: The scenario, as in plan.entered.
    series
    quantity
    period varchar: 01 to 12, Q1 to Q4, a season's name, or annual.
    year: The year in which the period starts.
    first_target_month
    last_target_month
    target_value: MWh of energy, or MW of peak. Without a growth_pct, the fitted growth is still to be added.
    remoteness tinyint: 0 if it is given, 1 if interpolated, and 2 if extrapolated.
    growth_pct: The yearly growth from the entered figure; null for a lone one, if no growth is entered.
    years_on integer: The years from that figure.
*/
{% set days = "if(quantity = 'energy', last_day(last_target_month) - first_target_month + 1, 1)" %}
with entered as (
    select * from {{ ref('plan.entered') }}
),

given as (
    select
        *,
        ln(target_value / {{ days }}) as level,
        month(first_target_month) as first_month,
        {{ period_length() }} as months,
        coalesce(
            if(quantity = 'peak', {{ entered_rate('entered', 'peak_growth_pct', 'figures') }}, null),
            {{ entered_rate('entered', 'growth_pct', 'figures') }}
        ) as entered_pct
    from entered as figures
    where quantity in ('energy', 'peak')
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
    from given
    window
        own as (partition by scenario, series, quantity, period),
        in_time as (partition by scenario, series, quantity, period order by year)
),

rated as (
    select
        * rename (year as given_year, target_value as given_value),
        coalesce(
            if(
                period not in (select season from {{ ref('core.seasons') }}) and period <> 'annual',
                {{ exact_mean('whole_rate', 'over alike') }} * nullif(sign(count(whole_rate) over alike), 0),
                near_rate
            ),
            ln(1 + entered_pct / 100)
        ) as outer_rate
    from pieces
    window alike as (partition by scenario, series, quantity, months)
),

years as (
    select
        unnest(range(min(forecast.year) - 1, max(forecast.year) + 1))::integer as year,
        make_date(min(forecast.year), 1, 1) as first_day
    from {{ ref('core.forecast_years') }} as forecast
),

paths as (
    select
        rated.*,
        years.*,
        {{ period_months('years.year', 'first_month', 'months') }},
        year - given_year as years_on,
        case when years_on = 0 then 0 when years_on > 0 and year < next_year then 1 else 2 end as remoteness,
        if(remoteness = 2, outer_rate, coalesce(near_rate, outer_rate)) as rate
    from rated
    inner join years on (rated.given_year <= years.year or rated.is_first) and coalesce(years.year < next_year, true)
)

select
    *,
    {{ rate_to_growth('rate') }} as growth_pct,
    if(remoteness = 0, given_value, exp(level + coalesce(rate, 0) * years_on) * {{ days }}) as target_value
from paths
where last_target_month >= first_day
