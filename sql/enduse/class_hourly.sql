/*
purpose: A class's load in one hour: the weighted mean of its whole-house meters x its customers. An hour with no meter
    has no row. Where a file has one reading for the hour that clocks repeat, both hours get it, or half each if it is
    over 1.5 times the hours on either side.
grain: class, hour_start_utc
columns:
    class varchar: The customer class.
    hour_start_utc
    hour_start_local
    meters: The meters with a full hour of readings.
    mean_kw: Their weighted mean load.
    customers double: The entered count, or else the weight of the class's meters with readings in the month.
    load_mw: The class's total: mean_kw times customers.
*/
with hours as (
    select
        *,
        {{ on_wall_clock('hour_start_utc') }} as hour_start_local,
        year(hour_start_local) as year,
        w_kwh / w_meters as read_kw
    from {{ ref('enduse.meter_class_sums') }}
),

second_passes as (
    select
        *,
        2 * shared_meters > meters
        and read_kw > 0.75 * (lag(read_kw, 2) over in_time + lead(read_kw) over in_time) as is_summed
    from hours
    window in_time as (partition by class order by hour_start_utc)
),

mended as (
    select
        *,
        read_kw / if(is_summed or lead(is_summed) over (partition by class order by hour_start_utc), 2, 1) as own_kw
    from second_passes
),

years as (
    select distinct
        class,
        year
    from hours
),

entered as (
    {% if has('raw.class_customers') %}
        {{ count_in_year('years', ref('raw.class_customers'), 'class', 'customers') }}
    {% else %}
        {{ no_rows({'class': 'varchar', 'year': 'integer', 'customers': 'double'}) }}
    {% endif %}
),

clock_hours as (
    select
        * exclude (customers),
        {% if setting('end_use.hours') == 'centred' %}
            -- A clock hour is half of each of two centred ones.
            (own_kw + coalesce(lag(own_kw) over (partition by class order by hour_start_utc), own_kw)) / 2 as mean_kw,
        {% else %}
            own_kw as mean_kw,
        {% endif %}
        coalesce(entered.customers, w_members) as customers
    from mended
    left join entered using (class, year)
)

select
    *,
    mean_kw * customers / 1000 as load_mw
from clock_hours
where meters > 0
