/*
purpose: A past or forecast year's peak from load factors, beside the weather check's estimate of it. The adjustment is
    the equation's peak at median weather less the load-factor peak.
grain: scenario, series, year
published_as: mart.class_peak_weather_check
columns:
    scenario
    series
    year: The year in which the season starts.
    is_forecast boolean: Whether it is a forecast year.
    load_factor_peak_mw double: The peak from load factors; after reductions in the years ahead.
    actual_peak_mw double: The peak that came.
    degree_days double: The degree days of its day.
    fitted_peak_mw double: The equation's peak at those degree days.
    median_degree_days double: The degree days that it is forecast at.
    median_peak_mw double: The equation's peak at them.
    adjustment_mw double: That less the load-factor peak.
    is_applied boolean: Whether the planning peak has the adjustment.
*/
with variables as (
    select * from {{ ref('peaks.class_variables') }}
),

system_peaks as (
    select * from {{ ref('peaks.past_peak') }}
    semi join {{ ref('peaks.system') }} using (series)
    where season = {{ setting('class_peaks.season') }}
),

median_weather as (
    select max(value) as median_degree_days
    from variables
    inner join {{ ref('raw.class_peak_equations') }} using (equation_id)
    where equation_id = 1 and weather = 'median' and variable = if(season = 'summer', 'cdd', 'hdd')
),

predicted as (
    select
        scenario,
        year,
        max(peak_mw) filter (weather = 'actual') as fitted_peak_mw,
        max(peak_mw) filter (weather = 'median') as median_peak_mw
    from ({{ predicted_class_peaks(1, 'variables', ref('peaks.class_regressions')) }})
    group by all
)

select
    predicted.*,
    system.series,
    totals.is_forecast,
    totals.unadjusted_mw - totals.reduction_mw as load_factor_peak_mw,
    past.peak_mw as actual_peak_mw,
    past.degree_days,
    median_weather.median_degree_days,
    predicted.median_peak_mw - load_factor_peak_mw as adjustment_mw,
    totals.is_forecast and {{ setting('class_peaks.apply_weather_check') }} as is_applied
from predicted
inner join {{ ref('peaks.totals') }} as totals using (scenario, year)
left join system_peaks as past using (year)
cross join median_weather
cross join {{ ref('peaks.system') }} as system
where past.peak_mw is null or totals.is_forecast or scenario = 'base'
