/*
purpose: What happened in each finished year and season: its peak, and a year's energy. Hourly load counts if it has
    nine hours in ten. Missing hours then count at the mean, and a peak is of measured hours. Other years come from
    the energy and peaks that were given, or without hourly load, from delivered electric sales.
grain: series, measure, period, year
columns:
    series: The series, or the group.
    measure varchar: energy or peak.
    period varchar: A season's name, or annual.
    year: The year in which the period starts.
    last_day date: The period's last day.
    actual double: MWh of energy, or MW of peak.
*/
{% set _ = backtest() %}
{% set has_sales = has('sales.sales_history') and not has('core.load_hourly') %}
{{ need(has('core.load_hourly') or has('growth.given') or has_sales, 'a [[load]] or [[history]] source') }}
with periods as (
    select * from {{ ref('core.periods') }}
    where try_cast(period as integer) is null
),

{% if has('core.load_hourly') %}
    hours as (
        {{ usable_hours(ref('core.load_hourly'), ref('raw.groups') if has('raw.groups') else none) }}
    ),

    months as (
        select
            series,
            date_trunc('month', hour_start_local)::date as month_start,
            max(hour_start_local)::date as last_seen,
            count(usable_mw) as known_hours,
            {{ exact_sum('usable_mw') }} as known_mwh,
            max(usable_mw) filter (is_measured) as peak_mw
        from hours
        group by series, month_start
    ),

    spanned as (
        select
            months.*,
            periods.period,
            year(months.month_start - to_months(periods.first_month - 1)) as year,
            make_date(year, periods.first_month, 1) as first_day,
            {{ months_later('first_day', 'periods.months') }} - 1 as last_day
        from months
        cross join periods
    ),

    measured as (
        select
            series,
            period,
            year,
            last_day,
            24 * (last_day - first_day + 1) as all_hours,
            {{ exact_sum('known_mwh') }} * all_hours / sum(known_hours) as energy_mwh,
            max(peak_mw) as peak_mw
        from spanned
        where month_start <= last_day
        group by series, period, year, first_day, last_day
        having sum(known_hours) >= 0.9 * all_hours and max(last_seen) >= last_day - 1
    ),
{% endif %}

{% if has_sales %}
    class_years as (
        select
            area as series,
            year,
            count(delivered) as known_months,
            {{ exact_sum('delivered * ' ~ unit_ratio('unit', "'MWh'")) }} as class_mwh
        from {{ ref('sales.sales_history') }}
        where fuel = 'electric'
        group by area, class, year
    ),
{% endif %}

figures as (
    {{ no_rows({'peak_mw': 'double'}) }}
    {% if has('core.load_hourly') %}
        union all by name
        select
            *,
            1 as preference
        from measured
    {% endif %}
    {% if has('growth.given') %}
        union all by name
        select
            *,
            2 as preference
        from {{ ref('growth.history') }}
        semi join periods using (period)
        where source = 'given'
    {% endif %}
    {% if has_sales %}
        union all by name
        select
            series,
            year,
            'annual' as period,
            make_date(year, 12, 31) as last_day,
            {{ exact_sum('class_mwh') }} as energy_mwh,
            3 as preference
        from class_years
        group by series, year
        having min(known_months) = 12
    {% endif %}
),

stacked as (
    select
        *,
        unnest(['energy', 'peak']) as measure,
        unnest([if(period = 'annual', energy_mwh, null), peak_mw]) as actual
    from figures
)

select * from stacked
where actual > 0
qualify row_number() over (partition by series, measure, period, year order by preference) = 1
