/*
purpose: Each area's average load in the forecast, at normal weather and before conservation. It comes from its sales,
    brought to the measured load by their ratio in that month of the last three years; or else from its hourly forecast,
    or that of its parts; or else from its latest level, with any entered growth.
grain: scenario, fuel, area, month
was: peaks.design_future_loads
columns:
    scenario: base; and low and high where sales have them.
    fuel
    area
    month date: The first day of the month.
    load_source
    average_load
    yearly_load
    residential_share
    sensitive_share
    saved_share double: The share of average load that new conservation saves.
    sales_to_load double: The month's delivered sales over its average load, where the year's agree to within 5%.
*/
{% set growth = setting('design_peaks.growth_pct') %}
{% set hourly_methods = [] %}
{% for method in ('weather', 'decomposition') if has('plan.' ~ method ~ '_hourly_forecast') %}
    {% set _ = hourly_methods.append(method) %}
{% endfor %}
with levels as (
    select
        * rename (month as month_of_year, year as level_year),
        '[forecast]' as scenario,
        area as series
    from {{ ref('peaks.design_level') }}
),

years as (
    {% if has('core.forecast_years') %}
        select year from {{ ref('core.forecast_years') }}
    {% else %}
        select unnest(range(max(level_year) + 1, max(level_year) + 21)) as year from levels
    {% endif %}
),

carried_on as (
    select
        levels.* exclude (scenario, series),
        make_date(years.year, levels.month_of_year, 1) as month,
        {{ growth if growth is mapping else {} }}::map (varchar, double) as typed,
        coalesce(
            typed[fuel || '.' || area], typed[area], typed[fuel], {{ none if growth is mapping else growth }},
            if(fuel = 'electric', {{ entered_rate(ref('plan.entered'), 'growth_pct', 'levels') }}, null)
        ) as growth_pct
    from levels
    cross join years
),

{% if hourly_methods %}
    parts as (
        {{ undivided_parts(ref('peaks.design_lineage')) }}
    ),
{% endif %}

{% for method in hourly_methods %}
    {{ method }}_series as (
        select
            series as area,
            date_trunc('month', hour_start_local)::date as month,
            {{ exact_mean('load_mw') }} as average_load
        from {{ ref('plan.' ~ method ~ '_hourly_forecast') }}
        {% if not loop.first %}
            where series not in (select series from {{ ref('plan.weather_trend') }})
        {% endif %}
        group by all
    ),

    {{ method }}_months as (
        select
            *,
            0 as priority
        from {{ method }}_series
        union all
        select
            parts.whole,
            own.month,
            {{ exact_sum('own.average_load') }},
            1 as priority
        from {{ method }}_series as own
        inner join parts using (area)
        group by parts.whole, own.month
        having count(*) = max(parts.part_count)
    ),
{% endfor %}

{% if has('sales.sales_forecast') %}
    ratios as (
        select
            fuel,
            area,
            month(month) as month_of_year,
            {{ exact_sum('average_load') }} / {{ exact_sum('sales_load') }} as ratio
        from (
            select * from {{ ref('peaks.design_loads') }}
            where sales_load > 0
            qualify row_number() over (partition by fuel, area, month(month) order by month desc) <= 3
        )
        group by all
    ),
{% endif %}

offers as (
    select
        null::double as sales_load,
        * replace (average_load * pow(1 + coalesce(growth_pct, 0) / 100, year(month) - level_year) as average_load),
        'base' as scenario,
        0 as saved_share,
        if(growth_pct is null, 'history', 'growth') as load_source,
        9 as priority
    from carried_on
    {% for method in hourly_methods %}
        union all by name
        select
            carried_on.* replace (hourly.average_load as average_load),
            'base' as scenario,
            0 as saved_share,
            'hourly forecast' as load_source,
            hourly.priority + {{ 2 * loop.index }} as priority
        from carried_on
        inner join {{ method }}_months as hourly using (area, month)
        where carried_on.fuel = 'electric'
    {% endfor %}
    {% if has('sales.sales_forecast') %}
        union all by name
        select
            sold.*,
            'sales' as load_source,
            1 as priority,
            sold.sales_load * coalesce(ratios.ratio, {{ unit_ratio('sold.sales_unit', 'areas.unit') }}) as average_load
        from ({{ firm_load(
            ref('sales.sales_forecast'), 'scenario, fuel, area, month', 'delivered_before_conservation'
        ) }}) as sold
        inner join {{ ref('peaks.design_areas') }} as areas using (fuel, area)
        left join ratios
            on sold.fuel = ratios.fuel and sold.area = ratios.area and month(sold.month) = ratios.month_of_year
    {% endif %}
),

best as (
    select * from offers
    where average_load is not null
    qualify priority = min(priority) over (partition by fuel, area)
)

select
    *,
    {{ exact_mean('average_load', 'over in_year') }} as yearly_load,
    if(abs({{ exact_mean('sales_load', 'over in_year') }} / yearly_load - 1) <= 0.05, sales_load / average_load, null)
        as sales_to_load
from best
window in_year as (partition by scenario, fuel, area, year(month))
