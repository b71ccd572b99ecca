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
{% set follows_plans = has('plan.draw_levels') and has('plan.followed_plans') %}
with own as (
    select
        scenario,
        series,
        year,
        month,
        scale,
        0 as offset_mw
    from {{ ref('plan.base_levels') }}
    cross join range(1, 13) as months (month)
    {% if follows_plans %}
        cross join {{ ref('plan.scenarios') }}
    {% else %}
        cross join (select 'base' as scenario)
    {% endif %}
)

select * from own
{% if follows_plans %}
    anti join {{ ref('plan.followed_plans') }} using (scenario, series)
    union all by name
    select * from {{ ref('plan.draw_levels') }}
    semi join {{ ref('plan.followed_plans') }} using (scenario, series)
{% endif %}
