/*
purpose: The energies and peaks that the other methods give each scenario's series, in its case, and before the savings
    that its layers take off. The month of a year's design peak gets that peak.
grain: scenario, series, target_source, period, year
columns:
    scenario
    series
    target_source
    quantity
    period varchar: 01 to 12, a season of class peaks, or annual.
    year: The year in which the period starts.
    first_target_month
    last_target_month
    target_value
    savings_value double: What conservation, programmes and load control have already taken off it.
    additions_value double: What block loads and new loads have already added to it.
*/
{{ need_targets() }}
with picks as (
    select * from {{ ref('plan.picks') }}
    inner join {{ ref('plan.scenario_keys') }} using (scenario)
),

{% if has('peaks.seasonal_peak') %}
    class_shares as (
        select
            scenario as sales_case,
            year,
            max(peak_mw) filter (kind = 'planning_peak') as planning_mw,
            {% for name, kinds in (
                ('programme', "kind like '%programme'"),
                ('control', "kind in ('standby', 'interruptible')"),
                ('new_load', "kind = 'new_load'")
            ) %}
                {{ exact_sum('if(' ~ kinds ~ ', coalesce(peak_mw, 0), 0)') }} / planning_mw as {{ name }}_share,
            {% endfor %}
            min(year) over () as first_year
        from {{ ref('peaks.class_peak') }}
        group by scenario, year
    ),

    class_months as (
        select
            scenario as sales_case,
            series as system,
            season_year,
            year,
            peak_mw,
            printf('%02d', month) as period,
            {{ period_months('year', 'month', '1') }}
        from {{ ref('plan.monthly_peak_forecast') }}
        where method = 'class_factors'
    ),

    season_spans as (
        select
            season,
            arg_min(month, place) as first_month,
            count(*) as months
        from {{ ref('raw.peak_seasons') }}
        group by season
    ),

    class_periods as (
        select * from class_months
        union all by name
        select
            scenario as sales_case,
            series as system,
            year as season_year,
            year,
            peak_mw,
            season as period,
            {{ period_months('year', 'first_month', 'months') }}
        from {{ ref('peaks.seasonal_peak') }}
        inner join season_spans using (season)
        where not exists (from class_months)
    ),
{% endif %}

targets as (
    {{ no_rows({
        'scenario': 'varchar', 'series': 'varchar', 'target_source': 'varchar', 'period': 'varchar', 'year': 'integer',
        'first_target_month': 'date', 'last_target_month': 'date', 'target_value': 'double', 'savings_value': 'double',
        'additions_value': 'double'
    }) }}
    {% if has('sales.sales_forecast') %}
        union all by name
        select
            picks.scenario,
            picks.series,
            'sales' as target_source,
            strftime(sales.month, '%m') as period,
            sales.year,
            sales.month as first_target_month,
            sales.month as last_target_month,
            {{ exact_sum('if(less_conservation, delivered, delivered_before_conservation)') }} as target_value,
            {{ exact_sum('delivered_before_conservation') }} - target_value as savings_value,
            {{ exact_sum('coalesce(block_sales, 0)') }} as additions_value
        from picks
        inner join {{ ref('sales.sales_forecast') }} as sales
            on picks.sales_case = sales.scenario and picks.area = sales.area and sales.fuel = 'electric'
        group by picks.scenario, picks.series, sales.year, sales.month
    {% endif %}
    {% if has('plan.design_peak') %}
        union all by name
        select
            picks.scenario,
            picks.series,
            'design peak' as target_source,
            strftime(peaks.month, '%m') as period,
            peaks.year,
            peaks.month as first_target_month,
            peaks.month as last_target_month,
            if(less_conservation, peaks.peak, peaks.peak_before_conservation) as target_value,
            peaks.peak_before_conservation - target_value as savings_value
        from picks
        inner join {{ ref('plan.design_peak') }} as peaks
            on
                picks.sales_case = peaks.scenario and peaks.area in (picks.area, picks.series)
                and picks.design = coalesce(peaks.return_years::varchar, peaks.basis)
        where peaks.fuel = 'electric' and peaks.peak is not null and peaks.period in ('annual', strftime(month, '%m'))
        qualify row_number() over (
            partition by picks.scenario, picks.series, peaks.month
            order by peaks.area = picks.area desc, peaks.period = 'annual' desc
        ) = 1
    {% endif %}
    {% if has('peaks.seasonal_peak') %}
        union all by name
        select
            picks.scenario,
            picks.series,
            'class factors' as target_source,
            class_periods.*,
            class_periods.peak_mw * (
                1 - if(less_conservation, 0, programme_share) - if(less_load_control, 0, control_share)
            ) as target_value,
            class_periods.peak_mw * (1 - programme_share - control_share) - target_value as savings_value,
            class_periods.peak_mw * new_load_share as additions_value
        from picks
        inner join class_periods
            on picks.sales_case = class_periods.sales_case and class_periods.system in (picks.series, picks.area)
        inner join class_shares
            on
                picks.sales_case = class_shares.sales_case
                and greatest(class_periods.season_year, class_shares.first_year) = class_shares.year
    {% endif %}
    {% if has('simulate.trend_medians') and has('plan.weather_hourly_forecast') %}
        union all by name
        select
            picks.scenario,
            series,
            'weather median' as target_source,
            medians.period,
            year,
            {{ period_months('year', '1', '12') }},
            medians.peak_mw * {{ exact_sum('months.energy_mwh') }} / medians.normal_mwh as target_value
        from picks
        inner join {{ ref('simulate.trend_medians') }} as medians using (series)
        inner join {{ ref('plan.shape_months') }} as months using (series, year)
        where medians.period = 'annual' and months.shape = 'weather'
        group by picks.scenario, series, medians.period, year, medians.peak_mw, medians.normal_mwh
    {% endif %}
),

{% if has('plan.layer_metered_solar') %}
    -- Sales, design peaks and class peaks come from the meters, which installed solar lowers.
    metered as (
        select distinct
            series,
            target_source,
            first_target_month,
            last_target_month
        from targets
        where target_source <> 'weather median'
    ),

    hidden as (
        select
            series,
            target_source,
            first_target_month,
            last_target_month,
            if(
                target_source = 'sales',
                {{ exact_sum('solar_mw * 24 * day(last_day(periods.month))') }},
                max(gross_peak_mw) - max(peak_mw)
            ) as solar_value
        from {{ by_month('metered') }} as periods
        inner join {{ ref('plan.layer_metered_solar') }} as solar using (series)
        where month(periods.month) = solar.month
        group by series, target_source, first_target_month, last_target_month
    ),
{% endif %}

gross_targets as (
    select
        {% if has('plan.layer_metered_solar') %}
            targets.* replace (target_value + coalesce(solar_value, 0) as target_value),
        {% else %}
            *,
        {% endif %}
        if(target_source = 'sales', 'energy', 'peak') as quantity
    from targets
    {% if has('plan.layer_metered_solar') %}
        left join hidden using (series, target_source, first_target_month, last_target_month)
    {% endif %}
)

select * from gross_targets
