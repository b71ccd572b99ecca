/*
purpose: The walk from each class's billed sales to the plan's energy, which is the sum of a year's lines. The lines of
    one class add up to its sales with layers. The kinds, in order, are: sales; conservation that an efficiency layer
    replaces; unbilled; losses; outside, for load that is in no sales, at its share in the last whole year of history;
    installed, for solar that the sales are already net of and that its layer takes off again; layer; and the rest,
    which is `entered` if the user's own energy, peaks or growth set the plan's energy, and otherwise `unexplained`.
grain: scenario, series, year, kind, line
columns:
    scenario
    series
    year
    line varchar: What the line is, in words.
    kind varchar: sales, conservation, unbilled, losses, outside, installed, layer, entered or unexplained.
    class: The customer class; null for a line that belongs to none.
    energy_mwh: What the line adds.
*/
with totals as (
    select * from {{ ref('mart.annual_forecast') }}
    where method = 'plan'
),

{% if has('sales.sales_forecast') %}
    classes as (
        select
            picks.scenario,
            picks.series,
            sales.year,
            sales.class,
            {% for column in ('billed_sales', 'unbilled_sales', 'delivered') %}
                {{ exact_sum('sales.' ~ column) }} as {{ column }}_mwh,
            {% endfor %}
            {{ exact_sum('if(less_conservation, 0, conservation)') }} as restored_mwh,
            {{ exact_sum('if(less_conservation, delivered, delivered_before_conservation)') }} as taken_mwh
        from {{ ref('plan.picks') }} as picks
        inner join {{ ref('plan.scenario_keys') }} using (scenario)
        inner join {{ ref('sales.sales_forecast') }} as sales
            on sales_case = sales.scenario and picks.area = sales.area and sales.fuel = 'electric'
        group by all
    ),

    sold as (
        select
            scenario,
            series,
            year,
            {{ exact_sum('unbilled_sales_mwh') }} as unbilled_mwh,
            {{ exact_sum('taken_mwh - billed_sales_mwh - restored_mwh - unbilled_sales_mwh') }} as losses_mwh,
            {{ exact_sum('delivered_mwh') }}
            * if(energy_source = 'sales', 0, coalesce(1 / nullif(sales_to_load, 0) - 1, 0)) as outside_mwh
        from classes
        inner join {{ ref('plan.choices') }} using (scenario, series)
        group by scenario, series, year, energy_source, sales_to_load
    ),
{% endif %}

{% if has('mart.layer_forecast') %}
    layers as (
        select
            *,
            share * installed_amounts[-1] as installed_mw
        from {{ with_series(ref('raw.layers'), ref('core.layer_series')) }}
    ),

    added as (
        select
            scenario,
            series,
            year,
            layer,
            'layer' as kind,
            layer as label,
            energy_mwh as load_mwh
        from {{ ref('mart.layer_forecast') }}
        {% if has('plan.layer_metered_solar') %}
            union all
            select
                scenario,
                series,
                year,
                layer,
                'installed' as kind,
                layer || ', already in the history' as label,
                {{ exact_sum('solar_mw * 24 * day(last_day(make_date(year, month, 1)))') }} * installed_mw
                / {{ exact_sum('installed_mw', 'over (partition by scenario, series, year)') }} as load_mwh
            from layers
            inner join {{ ref('plan.layer_metered_solar') }} using (series)
            cross join {{ ref('core.forecast_years') }}
            where installed_mw > 0
            group by scenario, series, year, layer, installed_mw
        {% endif %}
    ),
{% endif %}

lines as (
    {{ no_rows({
        'scenario': 'varchar', 'series': 'varchar', 'year': 'integer', 'kind': 'varchar', 'line': 'varchar',
        'class': 'varchar', 'energy_mwh': 'double'
    }) }}
    {% if has('sales.sales_forecast') %}
        union all
        select
            scenario,
            series,
            year,
            unnest(['sales', 'conservation']) as kind,
            class || unnest([' sales', ' conservation, added back']) as line,
            class,
            unnest([billed_sales_mwh, nullif(restored_mwh, 0)]) as energy_mwh
        from classes
        union all
        select
            scenario,
            series,
            year,
            unnest(['unbilled', 'losses', 'outside']) as kind,
            unnest(['unbilled sales', 'losses on sales', 'load outside the sales']) as line,
            null as class,
            unnest([unbilled_mwh, losses_mwh, outside_mwh]) as energy_mwh
        from sold
    {% endif %}
    {% if has('mart.layer_forecast') %}
        union all
        select
            scenario,
            series,
            year,
            unnest([kind, 'losses']) as kind,
            unnest([label, 'losses on the layer ' || label]) as line,
            unnest([class, null]) as class,
            load_mwh * unnest([1 - coalesce(loss_pct, 0) / 100, nullif(loss_pct, 0) / 100]) as energy_mwh
        from added
        inner join layers using (scenario, series, layer)
    {% endif %}
),

sources as (
    select
        scenario,
        series,
        case energy_source
            when 'growth' then picks.growth_pct is not null
            when 'shape' then peak_source = 'typed'
            else energy_source = 'typed'
        end as is_entered
    from {{ ref('plan.cases') }}
    inner join {{ ref('plan.picks') }} as picks using (scenario, series)
),

rests as (
    select
        scenario,
        series,
        year,
        totals.energy_mwh - coalesce({{ exact_sum('lines.energy_mwh') }}, 0) as rest_mwh,
        coalesce(bool_or(lines.kind = 'sales'), false) as has_sales
    from totals
    left join lines using (scenario, series, year)
    group by scenario, series, year, totals.energy_mwh
)

select * from lines
semi join totals using (scenario, series, year)
where energy_mwh is not null
union all by name
select
    scenario,
    series,
    year,
    case when not has_sales then 'outside' when is_entered then 'entered' else 'unexplained' end as kind,
    case kind
        when 'outside' then 'load outside the sales' when 'entered' then 'entered figures beyond the sales' else kind
    end as line,
    rest_mwh as energy_mwh
from rests
left join sources using (scenario, series)
