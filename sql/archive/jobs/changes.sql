/*
purpose: The figures of two forecasts side by side. A part that only one has counts as 0 in the other, so long as the
    other has the total, and parts of its own.
*/
with sides as (
    select
        *,
        true as is_a
    from a
    union all
    select
        *,
        false as is_a
    from b
),

pairs as (
    select
        * exclude (value, hour_start_local, months, is_a),
        max(value) filter (is_a) as a_value,
        max(value) filter (not is_a) as b_value,
        max(hour_start_local) filter (is_a) as a_hour,
        max(hour_start_local) filter (not is_a) as b_hour
    from sides
    group by all
),

filled as (
    select
        * exclude (a_value, b_value),
        coalesce(a_value, if(count(a_value) over figure > 1, 0, null)) as a,
        coalesce(b_value, if(count(b_value) over figure > 1, 0, null)) as b
    from pairs
    window figure as (partition by scenario, method, fuel, is_group, series, measure, basis, year, period, unit)
)

select
    *,
    b - a as change,
    100 * change / nullif(abs(a), 0) as change_pct,
    coalesce(abs(change) > 1e-9 * greatest(abs(a), 1), true) or coalesce(a_hour <> b_hour, false) as is_changed
from filled
