/*
purpose: The drivers that peak equations name, by area and month. An area takes its own, or those of the nearest area
    above it, or those that serve all.
grain: area, variable, month
columns:
    area
    variable varchar: The driver's name in formulas.
    month date: The first day of the month.
    value double: Its value.
*/
{% set areas = ref('peaks.design_areas') %}
{% if has('raw.drivers') %}
    with readings as (
        {{ driver_readings('select unnest(variables) from ' ~ ref('raw.design_equations')) }}
    )

    select
        areas.area,
        monthly.* exclude (area)
    from (select distinct area from {{ areas }}) as areas
    left join {{ ref('peaks.design_lineage') }} as lineage on areas.area = lineage.area
    inner join ({{ spread_to_months('readings', 'variable, area') }}) as monthly
        on coalesce(monthly.area = coalesce(lineage.ancestor, areas.area), true)
    qualify row_number() over (
        partition by areas.area, monthly.variable, monthly.month order by monthly.area is null, lineage.steps
    ) = 1
{% else %}
    {{ no_rows({'area': 'varchar', 'variable': 'varchar', 'month': 'date', 'value': 'double'}) }}
{% endif %}
