/*
purpose: The plan's seasons and years for each series and group that has hours but no draws. The season that ends after
    the last forecast year borrows that year's first months.
grain: scenario, series, year, period
joins: as_written
scenarios: apart
columns:
    scenario
    series: The series, or the group.
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: A season's name, or annual.
    peak_mw
    energy_mwh
    gross_peak_mw double: The peak before layers.
    gross_mwh double: The energy before layers.
*/
with members as (
    select distinct
        series,
        series as member,
        1 as group_size
    from {{ ref('growth.trends') }}
    {% if has('raw.groups') %}
        union all
        select
            group_name as series,
            groups.series as member,
            count(*) over (partition by group_name) as group_size
        from {{ ref('raw.groups') }} as groups
        where group_name not in (select trends.series from {{ ref('growth.trends') }} as trends)
    {% endif %}
),

subjects as materialized (
    select * from members
    {% if has('risk.full_range') %}
        anti join {{ ref('risk.full_range') }} using (series)
    {% endif %}
),

{% for name, table in (('net', 'layers.hourly_forecast'), ('gross', 'plan.gross_hourly')) %}
    {% if loop.first or has('layers.layered_hourly') %}
        {{ name }}_parts as not materialized (
            select
                hours.scenario,
                subjects.series,
                subjects.group_size,
                hours.hour_start_utc,
                hours.hour_start_local,
                hours.load_mw
            from {{ ref(table) }} as hours
            inner join subjects on hours.series = subjects.member
        ),

        {{ name }}_hours as (
            select * exclude (group_size) from {{ name }}_parts
            where group_size = 1
            union all
            select
                scenario,
                series,
                hour_start_utc,
                hour_start_local,
                {{ exact_sum('load_mw') }} as load_mw
            from {{ name }}_parts
            where group_size > 1
            group by all
            having count(*) = max(group_size)
        ),
    {% endif %}

    {{ name }}_months as (
        {% if loop.first or has('layers.layered_hourly') %}
            select
                scenario,
                series,
                year(hour_start_local) as month_year,
                month(hour_start_local) as month,
                max(load_mw) as peak_mw,
                {{ exact_sum('load_mw') }} as energy_mwh
            from {{ name }}_hours
            group by all
        {% else %}
            select * from net_months
        {% endif %}
    ),
{% endfor %}

spans as (
    select
        years.year,
        periods.period,
        periods.months,
        (periods.first_month + later.months_on - 1) % 12 + 1 as month,
        least(years.year + (periods.first_month + later.months_on - 1) // 12, max(years.year) over ()) as month_year
    from {{ ref('core.forecast_years') }} as years
    cross join {{ ref('core.periods') }} as periods
    inner join range(12) as later (months_on) on periods.months > later.months_on
    where periods.period not between '01' and '12'
)

select
    scenario,
    series,
    spans.year,
    spans.period,
    max(net_months.peak_mw) as peak_mw,
    {{ exact_sum('net_months.energy_mwh') }} as energy_mwh,
    max(gross_months.peak_mw) as gross_peak_mw,
    {{ exact_sum('gross_months.energy_mwh') }} as gross_mwh
from net_months
inner join gross_months using (scenario, series, month_year, month)
inner join spans using (month_year, month)
group by all
having count(*) = max(spans.months) or spans.period = 'annual'
