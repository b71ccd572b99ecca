/*
purpose: What happened in each finished month, in the terms of saved forecasts. A peak comes from hourly load, or else
    from a table of peaks.
grain: fuel, is_group, series, part, measure, month
columns:
    fuel
    is_group boolean: Whether `series` names a group.
    series: The series, group or area.
    part
    measure varchar: peak, minimum, energy, billed_sales, delivered or customers.
    month date: The first day of the month.
    unit varchar: The unit of the values.
    actual double: What happened.
    in_true_weather double: A model's value under the weather that came.
    in_normal_weather double: The same model's under normal weather.
*/
{{ need(has('raw.saved_forecasts'), 'a forecast kept by `peakhouse save`') }}
with offers as (
    {{ no_rows({
        'preference': 'integer', 'fuel': 'varchar', 'is_group': 'boolean', 'series': 'varchar', 'part': 'varchar',
        'measure': 'varchar', 'month': 'date', 'unit': 'varchar', 'actual': 'double', 'in_true_weather': 'double',
        'in_normal_weather': 'double'
    }) }}
    {% if has('archive.load_months') %}
        union all by name
        select
            *,
            1 as preference,
            'electric' as fuel
        from {{ ref('archive.load_months') }}
    {% endif %}
    {% if has('sales.sales_history') %}
        union all by name
        select
            1 as preference,
            fuel,
            area as series,
            class as part,
            month,
            unnest(['billed_sales', 'delivered', 'customers']) as measure,
            unnest([unit, unit, 'customers']) as unit,
            unnest([billed_sales, delivered, customers]) as actual,
            unnest([billed_sales, null, null]) as in_true_weather,
            unnest([normalised_sales, null, null]) as in_normal_weather
        from {{ ref('sales.sales_history') }}
    {% endif %}
    {% if has('peaks.months') %}
        union all by name
        select
            2 as preference,
            'electric' as fuel,
            series,
            'peak' as measure,
            make_date(year, month, 1) as month,
            'MW' as unit,
            peak_mw as actual
        from {{ ref('peaks.months') }}
    {% endif %}
    {% if has('peaks.design_history') %}
        union all by name
        select
            3 as preference,
            fuel,
            area as series,
            'peak' as measure,
            history.month,
            areas.unit,
            history.peak as actual
        from {{ ref('peaks.design_history') }} as history
        inner join {{ ref('peaks.design_areas') }} as areas using (fuel, area)
        where not history.is_coincident
    {% endif %}
),

filled as (
    select * replace (coalesce(is_group, false) as is_group, coalesce(part, '') as part)
    from offers
    where actual is not null
)

select * from filled
qualify row_number() over (partition by fuel, is_group, series, part, measure, month order by preference) = 1
