/*
purpose: The Northwest Power and Conservation Council's peak factors of each quarter in each weather year: those of its
    largest month. Unless it is given, a month's weather-normalised load is its mean over the weather years.
grain: factor_source, scenario, is_group, series, year, quarter, weather_year
scenarios: apart
columns:
    factor_source
    scenario
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year
    quarter tinyint: 1 to 4.
    weather_year
    combined_factor double: Peak over weather-normalised load, times mean over weather-normalised load.
    peak_factor double: The first of those two alone.
    normal_mw double: The quarter's weather-normalised mean load.
    hours: The quarter's hours, leaving aside clock changes.
*/
{% set columns = 'scenario, series, year, weather_year, month, peak_mw, mean_mw' %}
with months as (
    {% if has('risk.weather_months') or not has('risk.case_months') %}
        select
            {{ columns }},
            is_group,
            'weather' as factor_source,
            null as given_mw
        from {{ ref('risk.weather_months') }}
        {{ 'union all' if has('risk.case_months') else '' }}
    {% endif %}
    {% if has('risk.case_months') %}
        select
            {{ columns }},
            false as is_group,
            'cases' as factor_source,
            normal_mw as given_mw
        from {{ ref('risk.case_months') }}
        where is_whole
    {% endif %}
),

normalised as (
    select
        *,
        (month + 2) // 3 as quarter,
        24 * day(last_day(make_date(coalesce(year, 2001), month, 1))) as month_hours,
        coalesce(given_mw, {{ exact_mean('mean_mw', 'over by_month') }}) as month_mw
    from months
    window by_month as (partition by factor_source, scenario, is_group, series, year, month)
)

select
    factor_source,
    scenario,
    is_group,
    series,
    year,
    quarter,
    weather_year,
    max(peak_mw / month_mw * mean_mw / month_mw) as combined_factor,
    max(peak_mw / month_mw) as peak_factor,
    sum(month_hours) as hours,
    {{ exact_sum('month_mw * month_hours') }} / sum(month_hours) as normal_mw
from normalised
where month_mw > 0
group by all
having count(*) = 3
