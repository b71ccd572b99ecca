/*
purpose: The peak, minimum and energy of each hourly method, and for the plan what gross load and each layer add.
*/
with hours as not materialized (
    select
        *,
        date_trunc('month', hour_start_local)::date as month
    from {{ ref('mart.hourly_forecast') }}
),

totals as materialized (
    {{ extremes('hours', 'scenario, method, series, month') }}
),

{% if has('core.calendar_hour') %}
    calendar as (
        select
            hour_start_utc,
            date_trunc('month', hour_start_local)::date as month
        from {{ ref('core.calendar_hour') }}
    ),
{% endif %}

months as (
    select
        *,
        'total' as component,
        '' as part,
        peak_mw as at_peak_mw
    from totals
    {% for table, component, part in (('plan.gross_hourly', 'gross', "''"), ('layers.hourly', 'layer', 'layer')) %}
        {% if has(table) %}
            union all by name
            select
                totals.* exclude (energy_mwh),
                '{{ component }}' as component,
                {{ part }} as part,
                {{ exact_sum('parts.load_mw') }} as energy_mwh,
                max(parts.load_mw) filter (parts.hour_start_utc = totals.peak_hour_utc) as at_peak_mw
            from {{ ref(table) }} as parts
            inner join calendar using (hour_start_utc)
            inner join totals using (scenario, series, month)
            where totals.method = 'plan'
            group by all
        {% endif %}
    {% endfor %}
),

spread as (
    {{ once_a_period('months', has('core.seasons') and ref('core.seasons')) }}
),

periods as (
    select
        scenario,
        method,
        series,
        year,
        period,
        offsets,
        count(*) filter (hours >= 24 * day(last_day(month)) - 2) = len(offsets) as is_whole,
        first(month order by peak_mw desc, month asc) as peak_month,
        first(peak_hour_local order by peak_mw desc, month asc) as peak_hour_local,
        min(minimum_mw) as lowest_mw,
        first(minimum_hour_local order by minimum_mw, month) as minimum_hour_local
    from spread
    where component = 'total'
    group by scenario, method, series, year, period, offsets
    having period = 'annual' or count(*) = len(offsets)
),

parts as (
    select
        periods.*,
        spread.component,
        spread.part,
        {{ exact_sum('spread.energy_mwh') }} as energy_mwh,
        coalesce(max(spread.at_peak_mw) filter (spread.month = periods.peak_month), 0) as at_peak_mw
    from spread
    inner join periods using (scenario, method, series, year, period)
    group by all
)

{% for measure, unit, value, hour in (
    ('peak', 'MW', 'at_peak_mw', 'peak_hour_local'),
    ('energy', 'MWh', 'energy_mwh', 'null'),
    ('minimum', 'MW', 'lowest_mw', 'minimum_hour_local')
) %}
    {{ 'union all' if not loop.first else '' }}
    select
        scenario,
        method,
        series,
        year,
        period,
        component,
        part,
        '{{ measure }}' as measure,
        '{{ unit }}' as unit,
        {{ value }} as value,
        if(component = 'total', {{ hour }}, null) as hour_start_local,
        if(is_whole, {{ months_from_offsets() }}, null) as months
    from parts
    where component = 'total' or measure <> 'minimum'
{% endfor %}
