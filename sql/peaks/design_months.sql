/*
purpose: Each month's peak and mean load, from hourly load and daily send-out. A table of peaks fills the months that
    those lack, and there an area's own peak stands in for a coincident one that is not given.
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
{% set lineage = ref('peaks.design_lineage') %}
with offers as (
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
            (select min(unit) from {{ ref('peaks.design_readings') }} where kind = 'day') as unit,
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

select
    * replace (
        if(area in (select area from {{ lineage }} where steps > 0), coincident_peak, null) as coincident_peak
    )
from offers
qualify row_number() over (partition by fuel, area, month order by priority) = 1
