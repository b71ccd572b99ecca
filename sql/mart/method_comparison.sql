/*
purpose: Every method's annual peak and energy side by side, and against the plan. It needs no hourly data. A group's
    peak is coincident. Sales, design peaks and class factors are after their savings.
grain: series, year, scenario, method
columns:
    series: The load series, group or sales area. An area that feeds one series of the plan goes by that series' name.
    year
    scenario: The plan's scenario, or the case of the sales.
    method: plan, decomposition, weather, profile, typed (entered peaks), sales, class_factors, design_peak (at normal
        weather) or weather_median (the 50/50 peak).
    peak_mw: The annual peak; null if the method gives none.
    energy_mwh: The annual energy at the generator; null if the method gives none.
    load_factor
    peak_to_plan_pct double: How far the peak lies above the plan's in the base scenario.
    energy_to_plan_pct double: The same for energy.
*/
{% set present = [] %}
{% for table in (
    'mart.annual_forecast', 'mart.peak_trend', 'mart.sales_total', 'mart.design_peak', 'mart.seasonal_peak'
) if has(table) %}
    {% set _ = present.append(table) %}
{% endfor %}
{{ need(present, 'a [[load]] source') }}
with own as (
    {{ no_rows({
        'series': 'varchar', 'area': 'varchar', 'year': 'integer', 'scenario': 'varchar', 'method': 'varchar',
        'peak_mw': 'double', 'energy_mwh': 'double', 'load_factor': 'double'
    }) }}
    {% if 'mart.annual_forecast' in present %}
        union all by name
        select * from {{ ref('mart.annual_forecast') }}
    {% endif %}
    {% if has('mart.group_forecast') %}
        union all by name
        select * rename (group_name as series, coincident_peak_mw as peak_mw) from {{ ref('mart.group_forecast') }}
        where group_name not in (select years.series from {{ ref('mart.annual_forecast') }} as years)
    {% endif %}
    {% if 'mart.peak_trend' in present %}
        union all by name
        select
            *,
            'base' as scenario,
            'typed' as method
        from {{ ref('mart.peak_trend') }}
    {% endif %}
    {% if has('risk.base_levels') %}
        union all by name
        select
            series,
            year,
            'base' as scenario,
            'weather_median' as method,
            levels.median_peak_mw as peak_mw,
            medians.energy_mwh * levels.scale as energy_mwh
        from {{ ref('risk.base_levels') }} as levels
        inner join {{ ref('simulate.trend_medians') }} as medians using (series, year)
        where medians.period = 'annual'
    {% endif %}
    {% if 'mart.sales_total' in present %}
        union all by name
        select
            area,
            year,
            scenario,
            'sales' as method,
            {{ exact_sum('delivered') }} as energy_mwh
        from {{ ref('mart.sales_total') }}
        where fuel = 'electric'
        group by all
        having count(delivered) = 12
    {% endif %}
    {% if 'mart.design_peak' in present %}
        union all by name
        select
            area,
            year,
            scenario,
            'design_peak' as method,
            peak as peak_mw
        from {{ ref('mart.design_peak') }}
        where fuel = 'electric' and period = 'annual' and basis = 'normal' and peak is not null
    {% endif %}
    {% if 'mart.seasonal_peak' in present %}
        union all by name
        select
            series as area,
            year,
            scenario,
            method,
            max(peak_mw) as peak_mw
        from {{ ref('mart.seasonal_peak') }}
        semi join {{ ref('mart.class_peak') }} using (year)
        group by all
    {% endif %}
),

names as (
    {% if has('plan.picks') %}
        select
            area,
            min(series) as series
        from {{ ref('plan.picks') }}
        where scenario = 'base'
        group by area
        having count(*) = 1
    {% else %}
        {{ no_rows({'area': 'varchar', 'series': 'varchar'}) }}
    {% endif %}
),

named as (
    select own.* replace (coalesce(own.series, names.series, own.area) as series)
    from own
    left join names on own.area = names.area
    qualify row_number() over (
        partition by coalesce(own.series, names.series, own.area), own.year, own.scenario, own.method
        order by names.series is null
    ) = 1
)

select
    * replace (
        coalesce(load_factor, energy_mwh / nullif(peak_mw, 0) / 24 / dayofyear(make_date(year, 12, 31))) as load_factor
    ),
    method = 'plan' and scenario = 'base' as is_base_plan,
    100 * (peak_mw / nullif(max(if(is_base_plan, peak_mw, null)) over alike, 0) - 1) as peak_to_plan_pct,
    100 * (energy_mwh / nullif(max(if(is_base_plan, energy_mwh, null)) over alike, 0) - 1) as energy_to_plan_pct
from named
window alike as (partition by series, year)
