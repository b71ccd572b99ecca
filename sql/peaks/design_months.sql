/*
purpose: A past month's peak and average load, from hourly load or daily send-out. [[peak_history]] fills the months
    that those lack; where it gives no coincident peak, the area's own peak is used.
grain: fuel, area, month
columns:
    fuel
    area
    month date: The first day of the month.
    unit varchar: MW, or the unit of a day's gas.
    peak double: The highest hour, or for gas the highest day; the first, if several tie.
    coincident_peak double: The load at the peak of the area at the top.
    average_load
    peak_date date: The day of the peak.
    peak_hour_utc
    hour_of_day: The start of the peak hour.
    temp_c: The temperature at the peak, if a table gives it.
*/
{#
    Each month's peak and mean in some readings, which have area, moment, local (a timestamp) and load. An area with no
    readings is the sum of its parts. A month needs nine in ten of its readings, of which a day has `per_day`.
#}
{% macro monthly_peaks(readings, per_day) -%}
    with given as not materialized (
        {{ readings }}
    ),

    readings as not materialized (
        select area, moment, local, load from given
        union all
        select parts.whole, moment, local, {{ exact_sum('load') }}
        from given
        inner join ({{ undivided_parts('lineage') }}) as parts using (area)
        where parts.whole not in (select distinct area from given)
        group by parts.whole, moment, local
        having count(*) = max(parts.part_count)
    ),

    months as (
        select
            area,
            date_trunc('month', local)::date as month,
            max(load) as load,
            {{ exact_mean('readings.load') }} as average_load
        from readings
        group by 1, 2
        having count(*) >= 0.9 * {{ per_day }} * day(last_day(month))
    ),

    own as (
        select area, month, load, average_load, min(moment) as moment, arg_min(local, moment) as local
        from readings
        inner join months using (area, load)
        where date_trunc('month', local) = month
        group by all
    )

    select own.*, own.load as peak, at_system.load as coincident_peak
    from own
    left join (
        select readings.area, system.month, readings.load
        from own as system
        inner join lineage
            on system.area = lineage.ancestor and lineage.is_root and lineage.steps > 0
        inner join readings on lineage.area = readings.area and system.moment = readings.moment
    ) as at_system using (area, month)
{%- endmacro %}
with lineage as (
    select * from {{ ref('peaks.design_lineage') }}
),

inner_areas as (
    select area from lineage
    where steps > 0
),

candidates as (
    {{ no_rows({'peak_hour_utc': 'timestamp', 'temp_c': 'double'}) }}
    {% if has('core.load_hourly') %}
        {% set hours %}
            select series as area, hour_start_utc as moment, hour_start_local as local, load_mw as load
            from {{ ref('core.load_hourly') }}
            where is_fitted
        {% endset %}
        union all by name
        select
            *,
            1 as priority,
            'electric' as fuel,
            'MW' as unit,
            local::date as peak_date,
            moment as peak_hour_utc,
            hour(local) as hour_of_day
        from ({{ monthly_peaks(hours, 24) }})
    {% endif %}
    {% if has('peaks.design_readings') %}
        {% set days %}
            select area, day::timestamp as moment, day::timestamp as local, peak as load
            from {{ ref('peaks.design_readings') }}
            where kind = 'day'
        {% endset %}
        union all by name
        select
            *,
            1 as priority,
            'gas' as fuel,
            (select min(unit) filter (kind = 'day') from {{ ref('peaks.design_readings') }}) as unit,
            local::date as peak_date
        from ({{ monthly_peaks(days, 1) }})
        union all by name
        select
            * replace (coalesce(coincident_peak, peak) as coincident_peak),
            2 as priority,
            day as month
        from {{ ref('peaks.design_readings') }}
        where kind = 'month'
    {% endif %}
)

select * replace (if(area in (select area from inner_areas), coincident_peak, null) as coincident_peak)
from candidates
qualify row_number() over (partition by fuel, area, month order by priority) = 1
