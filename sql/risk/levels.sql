/*
purpose: Each scenario's gross load against the trend. The draws run every scenario and series that is listed here.
grain: scenario, series, year, month
columns:
    scenario
    series
    year
    month
    scale double: What multiplies the trend.
    offset_mw double: What is then added.
*/
{% if draws_follow_the_plan() %}
    select * from {{ ref('risk.plan_levels') }}
{% else %}
    select
        'base' as scenario,
        series,
        year,
        month,
        scale,
        0 as offset_mw
    from {{ ref('risk.base_levels') }}
    cross join range(1, 13) as months (month)
{% endif %}
