/*
purpose: Each saved forecast beside what happened, in every month, season and year that came after its history and
    has since been measured whole.
grain: saved_name, scenario, method, fuel, is_group, series, part, measure, basis, year, period
columns:
    saved_name
    scenario
    method: An hourly method, or sales, peak_trend, peak_distribution, design_peak, class_factors or monthly_ratios.
    fuel
    is_group boolean: Whether `series` names a group.
    series: The series, group or area.
    part
    measure varchar: peak, minimum, energy, billed_sales, delivered or customers.
    basis varchar: normal, a design such as `1 in 20`, or a percentile such as `p90`.
    year: The year in which the period starts.
    period varchar: 01 to 12, a season's name, or annual.
    months_ahead integer: The months from the end of its history to the end of the period.
    unit varchar: The unit of the values.
    forecast double: The saved figure.
    actual double: What happened.
    error_pct double: The forecast less that, as a share of it: above 0 if the forecast was too high.
    normalised_actual double: What happened, less what the weather added beyond today's normal; null without a model.
    normalised_error_pct double: The error against that.
*/
{% set key = 'saved_name, scenario, method, fuel, is_group, series, measure, basis, year, period' %}
with figures as (
    select * from {{ ref('raw.saved_figures') }}
    -- A file of hours often runs a few hours into the next period.
    where coalesce(months[1] + interval 1 day > history_until_local, true)
),

-- An area's sales are those of the classes that its forecast had, and need all of them.
sought as (
    select
        {{ key }},
        unit,
        part as actual_part,
        months,
        unnest(if(component = 'class', [part, ''], [part])) as scored_part
    from figures
    where component = 'class' or method <> 'sales'
),

sought_months as (
    select
        *,
        actual_part as part,
        unnest(months) as month
    from sought
),

periods as (
    select
        {{ key }},
        scored_part,
        {{ over_period('actual') }} as period_actual,
        {{ over_period('in_true_weather') }} - {{ over_period('in_normal_weather') }} as weather_effect
    from sought_months
    left join {{ ref('archive.actuals') }} using (fuel, is_group, series, part, measure, unit, month)
    group by {{ key }}, scored_part
),

measured_periods as (
    select * rename (scored_part as part) from periods
),

{% if has('mart.past_peak') %}
    past as (
        select
            series,
            year,
            season as period,
            peak_mw
        from {{ ref('mart.past_peak') }}
    ),
{% endif %}

scored as (
    select
        figures.*,
        {% if has('mart.past_peak') %}
            coalesce(period_actual, if(method = 'class_factors', past.peak_mw, null)) as actual,
        {% else %}
            period_actual as actual,
        {% endif %}
        period_actual - weather_effect as normalised_actual
    from figures
    inner join measured_periods using ({{ key }}, part)
    {% if has('mart.past_peak') %}
        left join past using (series, year, period)
    {% endif %}
)

select
    *,
    value as forecast,
    date_diff('month', history_until_local, months[-1] + interval 1 month) as months_ahead,
    100 * (value - actual) / nullif(abs(actual), 0) as error_pct,
    100 * (value - normalised_actual) / nullif(abs(normalised_actual), 0) as normalised_error_pct
from scored
where actual is not null
