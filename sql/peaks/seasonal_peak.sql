/*
purpose: A season's forecast peak from class load factors. The main season has the planning peak. The other has its
    equation's result at median weather or, with no usable equation, the main peak x the median past ratio of the two. A
    season that runs on into the first forecast year has a row too.
grain: scenario, method, series, season, year
published_as: mart.seasonal_peak
columns:
    scenario: base; and low and high if the sales forecast has them.
    method: class_factors.
    series
    season: summer or winter, as under [peak_seasons].
    year: The year in which the season starts.
    peak_mw
    basis varchar: load factors, weather check, equation or past ratio.
    degree_days double: The peak day's degree days, where an equation uses them.
*/
{% set is_applied = setting('class_peaks.apply_weather_check') %}
with equation as (
    select * from {{ ref('raw.class_peak_equations') }}
    where equation_id = 2
),

planning as (
    select * from {{ ref('peaks.class_peak') }}
    where kind = 'planning_peak'
),

main_past as (
    select * from {{ ref('peaks.past_peak') }}
    semi join {{ ref('peaks.system') }} using (series)
    where season = {{ setting('class_peaks.season') }}
),

fits as (
    select * from {{ ref('peaks.class_regressions') }}
),

median_weather as (
    select
        max(value) filter (equation_id = 1) as main_degree_days,
        max(value) filter (equation_id = 2) as other_degree_days
    from {{ ref('peaks.class_variables') }}
    inner join {{ ref('raw.class_peak_equations') }} using (equation_id)
    where weather = 'median' and variable = if(season = 'summer', 'cdd', 'hdd')
),

past as (
    select distinct
        planning.scenario,
        main_past.year,
        main_past.peak_mw
    from main_past
    cross join planning
),

main as (
    select
        scenario,
        year,
        coalesce(
            planning.peak_mw, past.peak_mw,
            {{ 'checked.median_peak_mw' if is_applied else 'totals.unadjusted_mw - totals.reduction_mw' }}
        ) as peak_mw
    from past
    full join {{ ref('peaks.totals') }} as totals using (scenario, year)
    left join planning using (scenario, year)
    {% if is_applied %}
        left join {{ ref('peaks.class_peak_weather_check') }} as checked using (scenario, year)
    {% endif %}
),

variables as (
    select variables.* replace (coalesce(main.peak_mw, variables.value) as value)
    from {{ ref('peaks.class_variables') }} as variables
    left join main
        on
            variables.scenario = main.scenario and year(variables.period) = main.year
            and variables.variable = {{ setting('class_peaks.season') }} || '_peak'
    where variables.weather = 'median'
),

past_ratio as (
    select median(other.peak_mw / main_past.peak_mw) as ratio
    from {{ ref('peaks.past_peak') }} as other
    inner join main_past using (series, year)
    inner join equation on other.season = equation.season and year between equation.first_year and equation.last_year
),

other as (
    select
        scenario,
        year,
        peak_mw,
        'equation' as basis,
        (select other_degree_days from median_weather) as degree_days
    from ({{ predicted_class_peaks(2, 'variables', 'fits') }})
    union all by name
    select
        main.scenario,
        main.year,
        main.peak_mw * past_ratio.ratio as peak_mw,
        'past ratio' as basis
    from main
    cross join past_ratio
    inner join fits on fits.equation_id = 2 and not fits.is_usable
),

seasons as (
    select
        scenario,
        {{ setting('class_peaks.season') }} as season,
        year,
        peak_mw,
        '{{ 'weather check' if is_applied else 'load factors' }}' as basis,
        {{ '(select main_degree_days from median_weather)' if is_applied else 'null' }} as degree_days
    from planning
    union all by name
    select
        other.*,
        equation.season
    from other
    cross join equation
    where other.peak_mw is not null and other.year in (
        select planning.year + months.year_offset from planning
        inner join {{ ref('raw.peak_seasons') }} as months on months.season = (select season from equation)
    )
)

select
    seasons.*,
    'class_factors' as method,
    system.series
from seasons
cross join {{ ref('peaks.system') }} as system
