/*
purpose: The calibration. An hour's load in the shape is multiplied by exp(log_factor + rate t + curvature t^2), with t
    in years since the month began, and then read off the month's curve.
grain: scenario, series, month
scenarios: apart
columns:
    scenario
    series
    month date: The first day of the month.
    start_utc timestamp: The start of its first hour.
    log_factor double: The logarithm of the factor there.
    rate double: Its slope.
    curvature double: Its bend.
    low_mw double: The load at which the curve begins.
    step_mw double: The distance between its points.
    loads_mw double[]: What each point becomes.
    is_spread boolean: Whether a step at an end of the month's period was spread over time, which may reorder hours.
*/
{% set cases %}
    select * from {{ ref('plan.cases') }} where scenario = calibrated_as
{% endset %}
{% set months %}
    select
        make_date(year, month, 1) as month,
        min(hour_start_utc) as start_utc,
        max(hour_start_utc) + interval 1 hour as end_utc,
        row_number() over (order by start_utc) - 1 as month_number
    from {{ ref('core.calendar_hour') }}
    semi join {{ ref('core.forecast_years') }} using (year)
    group by year, month
{% endset %}
{% set described = described_cases(cases, ref('plan.targets'), ref('plan.levels'), ref('core.forecast_years')) %}
{% set hours %}
    select series, shape, {{ epoch_hours('hour_start_utc') }} as hour, load_mw
    from {{ ref('plan.shape_hourly') }}
    semi join ({{ cases }}) using (series, shape)
{% endset %}
{% set edges %}
    select distinct {{ epoch_hours('unnest([start_utc, end_utc])') }} as start_hour from ({{ months }})
{% endset %}
with months as (
    {{ months }}
)

select *
from {{ step('calibrate.calibrate', {'series': cases, 'cases': described, 'hours': hours, 'months': edges}) }}
inner join months using (month_number)
