/*
purpose: In a project without hourly load, each electric area's forecast: its delivered sales, and its peak from class
    factors, or else its design peak at normal weather.
grain: series, year, period
columns:
    series: The area, or the system.
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: A season's name, or annual.
    peak_mw
    energy_mwh
*/
{{ need(not has('core.load_hourly'), 'a project without hourly load') }}
{{ need(has('sales.sales_total') or has('plan.design_peak') or has('peaks.seasonal_peak'), 'a [[sales]] source') }}
with figures as (
    {{ no_rows({'peak_mw': 'double', 'energy_mwh': 'double', 'choice': 'integer'}) }}
    {% if has('peaks.seasonal_peak') %}
        union all by name
        select
            series,
            year,
            peak_mw,
            1 as choice,
            unnest([season, 'annual']) as period
        from {{ ref('peaks.seasonal_peak') }}
        -- The season that runs on into the first year does not make a year of its own.
        semi join {{ ref('peaks.class_peak') }} using (scenario, series, year)
        where scenario = 'base'
    {% endif %}
    {% if has('plan.design_peak') %}
        union all by name
        select
            area as series,
            year,
            period,
            peak as peak_mw,
            2 as choice
        from {{ ref('plan.design_peak') }}
        where scenario = 'base' and fuel = 'electric' and basis = 'normal' and period not between '01' and '12'
    {% endif %}
    {% if has('sales.sales_total') %}
        union all by name
        select
            area as series,
            year,
            'annual' as period,
            {{ exact_sum('delivered * ' ~ unit_ratio('unit', "'MWh'")) }} as energy_mwh
        from {{ ref('sales.sales_total') }}
        where scenario = 'base' and fuel = 'electric'
        group by area, year
        having count(delivered) = 12
    {% endif %}
)

select
    series,
    year,
    period,
    arg_min(peak_mw, (choice, -peak_mw)) as peak_mw,
    max(energy_mwh) as energy_mwh
from figures
where coalesce(peak_mw, energy_mwh) is not null
group by series, year, period
