/*
purpose: The load-factor peak beside what the weather check's equation makes of it, in past and forecast years.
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

predicted as (
    select
        scenario,
        year,
        max(peak_mw) filter (weather = 'actual') as fitted_peak_mw,
        max(peak_mw) filter (weather = 'median') as median_peak_mw
    from ({{ class_equation_peaks(1, 'variables') }})
    group by all
)

select
    predicted.*,
    system.series,
    totals.is_forecast,
    totals.unadjusted_mw - totals.reduction_mw as load_factor_peak_mw,
    past.peak_mw as actual_peak_mw,
    past.degree_days,
    {{ median_degree_days(1) }} as median_degree_days,
    predicted.median_peak_mw - load_factor_peak_mw as adjustment_mw,
    totals.is_forecast and {{ setting('class_peaks.apply_weather_check') }} as is_applied
from predicted
inner join {{ ref('peaks.totals') }} as totals using (scenario, year)
left join ({{ system_peaks() }}) as past using (year)
cross join {{ ref('peaks.system') }} as system
where past.peak_mw is null or totals.is_forecast or scenario = 'base'
