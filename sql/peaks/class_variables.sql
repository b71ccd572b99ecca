/*
purpose: A year's value of one variable of a class-peak equation. Actual weather is for fitting. Median weather is for
    forecasting, and there the load-factor peak is net of reductions.
grain: equation_id, scenario, weather, variable, period
columns:
    equation_id: 1 for the weather check, 2 for the other season.
    scenario
    weather varchar: actual or median.
    variable varchar: Its name in the formula.
    period date: The first day of the year in which the season starts.
    value double: Its value; null if it is not known.
*/
with equations as (
    select * from {{ ref('raw.class_peak_equations') }}
),

totals as (
    select * from {{ ref('peaks.totals') }}
),

scenarios as (
    select distinct scenario from totals
),

past as (
    select
        *,
        if(season = 'summer', 'cdd', 'hdd') as degree_name
    from {{ ref('peaks.past_peak') }}
    semi join {{ ref('peaks.system') }} using (series)
),

known as (
    select
        null as scenario,
        year,
        unnest([season || '_peak', degree_name]) as variable,
        unnest([peak_mw, degree_days]) as actual
    from past
    union all by name
    select
        scenario,
        year,
        'load_factor_peak' as variable,
        unadjusted_mw as actual,
        unadjusted_mw - reduction_mw as planned
    from totals
    union all by name
    select
        * exclude (value),
        value as actual
    from {{ ref('peaks.class_drivers') }}
    where variable not in ('summer_peak', 'winter_peak', 'cdd', 'hdd', 'load_factor_peak')
),

years as (
    select unnest(generate_series(least(min(year) - 1, (select min(year) from known)), max(year))) as year
    from totals
),

cells as (
    select
        *,
        unnest(variables) as variable
    from equations
),

medians as (
    select
        cells.equation_id,
        cells.variable,
        coalesce(
            max(if(cells.variable = if(cells.season = 'summer', 'cdd', 'hdd'), cells.degree_days, null)),
            median(past.degree_days)
        ) as value
    from cells
    left join past on cells.variable = past.degree_name and past.year between cells.first_year and cells.last_year
    where cells.variable in ('cdd', 'hdd')
    group by all
)

select
    cells.equation_id,
    scenarios.scenario,
    cases.weather,
    cells.variable,
    make_date(years.year, 1, 1) as period,
    if(cases.weather = 'actual', known.actual, coalesce(medians.value, known.planned, known.actual)) as value
from cells
cross join years
cross join scenarios
cross join (values ('actual'), ('median')) as cases (weather)
left join medians on cells.equation_id = medians.equation_id and cells.variable = medians.variable
left join known
    on
        {{ driver_name('cells.variable') }} = known.variable and years.year = known.year
        and scenarios.scenario = coalesce(known.scenario, scenarios.scenario)
