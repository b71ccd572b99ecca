/*
purpose: The forecast of each series that has past energy or peaks but no hourly load: its baseline, run on at the
    entered growth, or else at the estimated growth as that fades. An entered peak or energy replaces its period's, and
    scales the periods that have none. Without a record of annual peaks, a year's is the highest of its seasons'.
grain: scenario, series, year, period
published_as: mart.history_forecast
scenarios: apart
columns:
    scenario
    series
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: A season's name, or annual.
    peak_mw
    energy_mwh
*/
with entered as (
    select * from {{ ref('plan.entered') }}
),

cases as (
    select
        scenarios.scenario,
        baselines.*,
        estimates.last_day,
        {{ growth_to_rate('estimates.growth_pct') }} as fitted_rate
    from {{ ref('growth.baselines') }} as baselines
    inner join {{ ref('growth.estimates') }} as estimates using (series)
    semi join {{ ref('growth.given') }} using (series)
    {% if has('shape.fitted_trends') %}
        anti join {{ ref('shape.fitted_trends') }} using (series)
        {% if has('raw.groups') %}
            anti join {{ ref('raw.groups') }} as groups on baselines.series = groups.group_name
        {% endif %}
    {% endif %}
    {% if has('plan.method_forecast') and not has('raw.history') %}
        anti join {{ ref('plan.method_forecast') }} using (series)
    {% endif %}
    cross join {{ ref('plan.scenario_keys') }} as scenarios
),

rated as (
    select
        *,
        coalesce(
            if(quantity = 'peak', {{ entered_rate('entered', 'peak_growth_pct', 'cases') }}, null),
            {{ entered_rate('entered', 'growth_pct', 'cases') }}
        ) as entered_pct
    from cases
),

dated as (
    select
        *,
        make_date(year, first_month, 1) as first_day,
        (first_day + to_months(months))::date - first_day as days,
        (first_day - last_day + days // 2) / 365.25 as years_on
    from rated
    inner join {{ ref('core.periods') }} using (period)
    cross join {{ ref('core.forecast_years') }}
),

grown as (
    select
        *,
        level_mw * if(quantity = 'energy', 24 * days, 1) * coalesce(
            pow(1 + entered_pct / 100, years_on), exp(fitted_rate * {{ damped_years('series', 'years_on') }})
        ) as grown_value
    from dated
),

with_years as (
    select * from grown
    union all by name
    select
        scenario,
        series,
        year,
        quantity,
        'annual' as period,
        max(fitted_rate) as fitted_rate,
        max(grown_value) as grown_value
    from grown
    where quantity = 'peak'
    group by all
    having not bool_or(grown.period = 'annual')
),

targeted as (
    select
        scenario,
        series,
        year,
        period,
        quantity,
        with_years.grown_value,
        with_years.first_month + with_years.months <= 13 as is_in_the_year,
        paths.target_value / with_years.grown_value * exp(
            if(paths.growth_pct is null, with_years.fitted_rate * {{ damped_years('series', 'paths.years_on') }}, 0)
        ) as factor
    from with_years
    left join {{ ref('plan.entered_paths') }} as paths using (scenario, series, quantity, period, year)
),

scaled as (
    select
        *,
        grown_value * coalesce(
            factor,
            max(factor) filter (period = 'annual') over alike,
            max(factor) over alike,
            max(factor) over (partition by scenario, series, year),
            1
        ) as value
    from targeted
    window alike as (partition by scenario, series, year, quantity)
),

figures as (
    select
        scenario,
        series,
        year,
        period,
        bool_or(is_in_the_year) as is_in_the_year,
        max(value) filter (quantity = 'peak') as own_peak_mw,
        max(value) filter (quantity = 'energy') as energy_mwh
    from scaled
    group by all
)

select
    *,
    greatest(
        own_peak_mw,
        if(period = 'annual', max(own_peak_mw) filter (is_in_the_year) over (partition by scenario, series, year), null)
    ) as peak_mw
from figures
