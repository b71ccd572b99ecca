/*
purpose: The fit of an area's average load to the month's heating and cooling degrees. It uses changes from a year
    before, so that seasons, growth and steps drop out, and needs twelve of them. It only takes past load to normal
    weather, and forecasts nothing. Changes lie around zero, so it has no percentage error.
grain: subject
columns:
    model
    subject: The fuel and the area, such as `gas / System`.
    formula
    regression
*/
{% set terms = ['intercept', 'diff(month_heating_c, 12)', 'diff(month_cooling_c, 12)'] %}
{% set changes %}
    with months as (
        select fuel || ' / ' || area as subject, month, average_load, month_heating_c, month_cooling_c
        from {{ ref('peaks.design_loads') }}
        inner join {{ ref('peaks.design_areas') }} using (fuel, area)
        inner join {{ ref('peaks.design_weather') }} using (series, month)
    )

    select
        now.subject,
        {{ month_number('now.month') }} as position,
        now.average_load - before.average_load as y,
        [1, now.month_heating_c - before.month_heating_c, now.month_cooling_c - before.month_cooling_c] as x
    from months as now
    inner join months as before on now.subject = before.subject and now.month = before.month + interval 12 month
{% endset %}
{% set equations %}
    select subject, {{ terms }} as terms from ({{ changes }}) group by subject having count(*) >= 12
{% endset %}
select
    * replace (struct_update(regression, mape_pct := null::double) as regression),
    'design_average_load' as model,
    'diff(average_load, 12) ~ {{ terms[1:] | join(' + ') }}' as formula
from {{ fitted_equations(equations, changes) }}
