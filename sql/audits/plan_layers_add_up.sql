/*
purpose: In every hour of a series with layers, the plan's load is its gross load plus the sum of the layers.
remedy: If you replaced a table in the schema plan or layers, give it a load for each hour of plan.gross_hourly, and no
    other.
scenarios: apart
*/
with parts as not materialized (
    {% for table, sign, part in (('layers.hourly_forecast', 1, 1), ('plan.gross_hourly', -1, 2)) %}
        select
            scenario,
            series,
            hour_start_utc,
            {{ sign }} * load_mw as load_mw,
            {{ part }} as part
        from {{ ref(table) }}
        semi join {{ ref('layers.layered_series') }} using (scenario, series)
        union all
    {% endfor %}
    select
        scenario,
        series,
        hour_start_utc,
        -load_mw as load_mw,
        0 as part
    from {{ ref('layers.hourly') }}
),

-- Only a stretch of 30 days whose hours don't add up under uneven weights is searched hour by hour.
weighted as not materialized (
    select
        *,
        epoch_us(hour_start_utc) // 2592000000000 as stretch,
        1 + hash(hour_start_utc) % 1024 as weight
    from parts
),

suspects as (
    select
        scenario,
        series,
        stretch
    from weighted
    group by all
    having
        sum(weight::integer * (part = 1)::integer - weight::integer * (part = 2)::integer) <> 0
        or count(load_mw) < count(*)
        or not abs(fsum(weight * load_mw)) <= 1e-9 * (1 + max(abs(load_mw)))
),

faults as (
    select
        scenario,
        series,
        hour_start_utc
    from weighted
    semi join suspects using (scenario, series, stretch)
    group by all
    having sum(part) <> 3 or not coalesce(abs(sum(load_mw)) <= 1e-9 * (1 + max(abs(load_mw))), false)
)

select
    format(
        'In the scenario {}, gross load and layers don''t sum to the net load of {} in {} hours, from {} UTC.',
        scenario, series, count(*), {{ clock_text('min(hour_start_utc)') }}
    ) as message
from faults
group by scenario, series
