/*
purpose: The peak, minimum and energy of each series and group in each finished month that has load in nine hours of
    ten. Missing hours count at the month's mean, and extremes are of measured hours.
grain: is_group, series, measure, month
columns:
    is_group boolean: Whether `series` names a group.
    series: The series or group.
    measure varchar: peak, minimum or energy.
    month date: The first day of the month.
    unit varchar: MW or MWh.
    actual double: What happened.
    in_true_weather double: The weather model's value under the weather that came.
    in_normal_weather double: Its value under normal weather.
*/
{{ need(has('raw.saved_forecasts'), 'a forecast kept by `peakhouse save`') }}
with hours as (
    {{ usable_hours(ref('core.load_hourly'), ref('raw.groups') if has('raw.groups') else none) }}
),

calendar as (
    select
        date_trunc('month', hour_start_local) as month_start,
        count(*) as month_hours
    from {{ ref('core.calendar_hour') }}
    group by all
),

months as (
    select
        is_group,
        series,
        month_start,
        max(usable_mw) filter (is_measured) as peak_mw,
        min(usable_mw) filter (is_measured) as minimum_mw,
        {{ exact_mean('usable_mw') }} * month_hours as energy_mwh
    from hours
    inner join calendar on date_trunc('month', hour_start_local) = month_start
    group by is_group, series, month_start, month_hours
    having count(*) > month_hours - 24 and count(usable_mw) >= 0.9 * month_hours
)

select
    months.is_group,
    months.series,
    months.month_start as month,
    unnest(['peak', 'energy', 'minimum']) as measure,
    unnest(['MW', 'MWh', 'MW']) as unit,
    unnest([months.peak_mw, months.energy_mwh, months.minimum_mw]) as actual,
    {% if has('weather.response_months') %}
        unnest([model.fitted_peak_mw, model.fitted_mwh, null]) as in_true_weather,
        unnest([model.normal_peak_mw, model.normal_mwh, null]) as in_normal_weather
    {% else %}
        null as in_true_weather,
        null as in_normal_weather
    {% endif %}
from months
{% if has('weather.response_months') %}
    left join {{ ref('weather.response_months') }} as model
        on not months.is_group and months.series = model.series and month_start = make_date(model.year, model.month, 1)
{% endif %}
