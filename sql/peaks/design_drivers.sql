/*
purpose: A month's value of a driver that a peak equation names. It is the area's own, or else that of the nearest area
    above it, or else one given with no area.
grain: area, variable, month
columns:
    area
    variable varchar: The driver's name in formulas.
    month date: The first day of the month.
    value double: Its value.
*/
with areas as (
    select distinct area from {{ ref('peaks.design_areas') }}
),

readings as (
    {% if has('raw.drivers') %}
        {{ named_drivers(ref('raw.drivers'), 'select unnest(variables) from ' ~ ref('raw.design_equations')) }}
    {% else %}
        {{ no_rows({
            'variable': 'varchar', 'area': 'varchar', 'period': 'date', 'period_months': 'tinyint', 'value': 'double'
        }) }}
    {% endif %}
),

monthly as (
    {{ spread_to_months('readings', 'variable, area') }}
)

select
    areas.area,
    monthly.* exclude (area)
from areas
left join {{ ref('peaks.design_lineage') }} as lineage on areas.area = lineage.area
inner join monthly on coalesce(monthly.area = coalesce(lineage.ancestor, areas.area), true)
qualify row_number() over (
    partition by areas.area, monthly.variable, monthly.month order by monthly.area is null, lineage.steps
) = 1
