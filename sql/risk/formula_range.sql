/*
purpose: Percentiles of the peak and of energy where there are no draws. The median is the plan's figure; or without
    hours, that from past figures, from sales and peak methods, or from entered peaks. Load before layers is lognormal
    about it, with the variance of growth uncertainty plus that of one year's luck. A group's members move together,
    and without hours a group has energy alone. A series with no record takes 2% for the walk, 1.5% for the drift and
    3% for a peak's luck.
grain: scenario, series, year, period, percentile
scenarios: apart
columns:
    scenario
    series: The series, or the group.
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: A season's name, or annual.
    percentile integer: The chance, in percent, of a lower value.
    peak_mw
    energy_mwh
*/
{{ need(
    has('risk.undrawn_periods') or has('plan.history_forecast') or has('plan.method_forecast')
    or has('plan.peak_trend'),
    'a [[load]] or [[history]] source'
) }}
with members as (
    {% if has('raw.groups') %}
        select
            *,
            count(*) over (partition by group_name) as group_size
        from {{ ref('raw.groups') }}
    {% else %}
        {{ no_rows({'group_name': 'varchar', 'series': 'varchar', 'group_size': 'integer'}) }}
    {% endif %}
),

base_only as (
    select scenario from {{ ref('plan.scenario_keys') }}
    where scenario = 'base'
),

offered as (
    {{ no_rows({'gross_peak_mw': 'double', 'gross_mwh': 'double'}) }}
    {% if has('risk.undrawn_periods') %}
        union all by name
        select
            *,
            1 as choice
        from {{ ref('risk.undrawn_periods') }}
    {% endif %}
    {% if has('plan.history_forecast') %}
        union all by name
        select
            *,
            2 as choice
        from {{ ref('plan.history_forecast') }}
        union all by name
        select
            forecasts.scenario,
            members.group_name as series,
            forecasts.year,
            forecasts.period,
            {{ exact_sum('forecasts.energy_mwh') }} as energy_mwh,
            3 as choice
        from {{ ref('plan.history_forecast') }} as forecasts
        inner join members on forecasts.series = members.series
        group by all
        having count(forecasts.energy_mwh) = max(members.group_size)
    {% endif %}
    {% if has('plan.method_forecast') %}
        union all by name
        select
            *,
            4 as choice
        from {{ ref('plan.method_forecast') }}
        cross join base_only
    {% endif %}
    {% if has('plan.peak_trend') %}
        union all by name
        select
            peaks.series,
            peaks.year,
            peaks.peak_mw,
            peaks.energy_mwh,
            base_only.scenario,
            'annual' as period,
            5 as choice
        from {{ ref('plan.peak_trend') }} as peaks
        cross join base_only
    {% endif %}
),

medians as (
    select * from offered
    {% if has('risk.full_range') %}
        anti join {{ ref('risk.full_range') }} using (scenario, series)
    {% endif %}
    qualify choice = min(choice) over (partition by scenario, series)
),

known as (
    {% if has('growth.baselines') %}
        select * from {{ ref('growth.estimates') }}
        left join {{ ref('growth.baselines') }} using (series)
    {% else %}
        {{ no_rows({
            'series': 'varchar', 'period': 'varchar', 'quantity': 'varchar', 'last_day': 'date', 'level_mw': 'double',
            'walk_spread': 'double', 'drift_spread': 'double', 'noise_spread': 'double'
        }) }}
    {% endif %}
),

with_groups as (
    select * from known
    union all by name
    select known.* replace (members.group_name as series)
    from known
    inner join members on known.series = members.series
    where members.group_name not in (select own.series from known as own)
),

growth_spreads as (
    select
        series,
        {% for spread in ('walk_spread', 'drift_spread') %}
            {{ exact_sum(spread ~ ' * coalesce(level_mw, 1)') }} / {{ exact_sum('coalesce(level_mw, 1)') }}
                as {{ spread }},
        {% endfor %}
        max(last_day) as last_day
    from with_groups
    group by series
),

luck as (
    select
        series,
        {% for quantity in ('peak', 'energy') %}
            {% set size = "if(quantity = '" ~ quantity ~ "', level_mw, null)" %}
            {{ exact_sum('noise_spread * ' ~ size) }} / {{ exact_sum(size) }} as {{ quantity }}_luck,
        {% endfor %}
        period
    from with_groups
    group by series, period
),

spreads as (
    select
        medians.*,
        periods.first_month + periods.months <= 13 as is_in_the_year,
        coalesce(growth_spreads.walk_spread, 0.02) as walk_spread,
        coalesce(growth_spreads.drift_spread, 0.015) as drift_spread,
        coalesce(luck.peak_luck, arg_max(luck.peak_luck, medians.peak_mw) over in_series, 0.03) as peak_luck,
        coalesce(luck.energy_luck, 0.015) as energy_luck,
        greatest(
            make_date(year, periods.first_month, 1) + 15 * periods.months::integer
            - coalesce(growth_spreads.last_day, make_date(min(year) over in_series, 1, 1)),
            0
        ) / 365.25 as years_on
    from medians
    inner join {{ ref('core.periods') }} as periods using (period)
    left join growth_spreads using (series)
    left join luck using (series, period)
    window in_series as (partition by medians.scenario, series)
),

wanted as (
    {{ wanted_percentiles(also=[10, 50, 90]) }}
),

-- Tukey's lambda formula gives the normal deviate to within 1%.
percentiles as (
    select
        *,
        4.91 * (pow(wanted.percentile / 100, 0.14) - pow(1 - wanted.percentile / 100, 0.14)) as deviate,
        {{ growth_variance('spreads', 'spreads.years_on') }} as variance,
        peak_mw + abs(coalesce(gross_peak_mw, peak_mw)) * (exp(deviate * sqrt(variance + pow(peak_luck, 2))) - 1)
            as own_peak_mw,
        energy_mwh + abs(coalesce(gross_mwh, energy_mwh)) * (exp(deviate * sqrt(variance + pow(energy_luck, 2))) - 1)
            as own_mwh
    from spreads
    cross join wanted
)

select
    scenario,
    series,
    year,
    period,
    percentile,
    own_mwh as energy_mwh,
    if(
        period = 'annual',
        max(own_peak_mw) filter (is_in_the_year) over (partition by scenario, series, year, percentile),
        own_peak_mw
    ) as peak_mw
from percentiles
