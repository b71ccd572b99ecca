/*
purpose: Each past month's average load: as measured, or else the firm delivered load of the area's sales.
grain: fuel, area, month
columns:
    fuel
    area
    month date: The first day of the month.
    average_load
    yearly_load: The mean of the last twelve months; where they are not all known, that of the nearest twelve that are.
    residential_share
    sensitive_share
    sales_load double: Average load by the sales, in the unit of the sales.
    sales_ratio double: Average load over sales_load, with their units taken out; null if they are not of one kind.
*/
{% macro nearest_known(value, otherwise) -%}
    coalesce(
        last_value({{ value }} ignore nulls) over so_far,
        first_value({{ value }} ignore nulls) over from_then,
        {{ otherwise }}
    )
{%- endmacro %}
with measured as (
    select * from {{ ref('peaks.design_months') }}
),

sold as (
    {% if has('sales.sales_history') %}
        select
            *,
            {{ unit_ratio('sales_unit', 'areas.unit') }} as to_unit
        from ({{ firm_load(ref('sales.sales_history'), 'fuel, area, month', 'delivered') }})
        inner join {{ ref('peaks.design_areas') }} as areas using (fuel, area)
    {% else %}
        {{ no_rows({
            'fuel': 'varchar', 'area': 'varchar', 'month': 'date', 'sales_load': 'double',
            'residential_share': 'double', 'sensitive_share': 'double', 'to_unit': 'double'
        }) }}
    {% endif %}
),

joined as (
    select
        fuel,
        area,
        month,
        sold.sales_load,
        sold.residential_share,
        sold.sensitive_share,
        measured.average_load as measured_load,
        sold.sales_load * sold.to_unit as sold_load,
        -- Sales that fill gaps are first brought to the level of the measured months.
        {{ exact_mean('measured_load / nullif(sold_load, 0)', 'over (partition by fuel, area)') }} as level,
        coalesce(measured_load, sold_load * if(isfinite(level), level, 1)) as load
    from measured
    full join sold using (fuel, area, month)
),

years as (
    select
        *,
        if(lag(month, 11) over in_time = month - interval 11 month, {{ exact_mean('load', 'over last_year') }}, null)
            as last_year_load
    from joined
    where load > 0
    window
        in_time as (partition by fuel, area order by month),
        last_year as (partition by fuel, area order by month rows 11 preceding)
)

select
    fuel,
    area,
    month,
    sales_load,
    load as average_load,
    load / nullif(sold_load, 0) as sales_ratio,
    {{ nearest_known('last_year_load', exact_mean('load', 'over (partition by fuel, area)')) }} as yearly_load,
    {{ nearest_known('residential_share', 0) }} as residential_share,
    {{ nearest_known('sensitive_share', 1) }} as sensitive_share
from years
window
    so_far as (partition by fuel, area order by month rows unbounded preceding),
    from_then as (partition by fuel, area order by month rows between current row and unbounded following)
