/*
purpose: Each peak equation as fitted before the test year, with that year's average load: the latest level, moved to
    the true weather.
grain: fuel, area, is_coincident, month
backtest: true_weather
test_years: backtest.design_years
columns:
    fuel
    area
    is_coincident
    month date: The first day of a month of the test year.
    test_year
    equation_id
    estimates double[]: The coefficients.
    carried_forward double: The forecast of the equation's error.
    average_load
    yearly_load
    residential_share
    sensitive_share
*/
with loads as (
    select
        levels.* replace (
            weather.month as month,
            levels.average_load + levels.heating_slope * (weather.month_heating_c - weather.normal_heating_c)
            + levels.cooling_slope * (weather.month_cooling_c - weather.normal_cooling_c) as average_load
        ),
        {{ exact_mean('levels.average_load', 'over (partition by fuel, area)') }} as yearly_load
    from {{ ref('peaks.design_level') }} as levels
    inner join {{ ref('peaks.design_areas') }} as areas using (fuel, area)
    left join {{ ref('peaks.design_weather') }} as weather
        on areas.series = weather.series and weather.month = make_date({{ fold().test_year }}, levels.month, 1)
)

select
    loads.*,
    equations.is_coincident,
    equations.equation_id,
    regression['estimates'] as estimates,
    {{ fold().test_year }} as test_year,
    {{ carried_error('regression', 'loads.month') }} as carried_forward
from loads
inner join {{ ref('peaks.design_equations') }} as equations using (fuel, area)
inner join {{ ref('peaks.design_regressions') }} using (subject)
where regression['fit_method'] <> 'none' and loads.month is not null
