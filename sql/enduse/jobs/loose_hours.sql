/*
The hours of partial days. Files don't state their interval length (`step`), so an hour takes the first that holds:

1. its own, if it is full and an hour beside it has the same stamps;
2. its day's, if two of the day's readings are that far apart;
3. the meter's shortest in the month, if the hour's stamps fit it.

An hour with none of them has no `step`, and is left out.
*/
with hours as (
    select *
    from plain_hours
    where day_id not in (select day_id from tangled_days)
    union all
    {{ hours_of('tangled_readings') }}
),

compared as (
    select
        hours.*,
        {{ grid_of('hours.stamps') }} as own_step,
        earlier.day_id is not null or later.day_id is not null as has_twin
    from hours
    left join hours as earlier
        on
            hours.day_id = earlier.day_id and hours.stamps = earlier.stamps
            and hours.hour_number - 1 = earlier.hour_number
    left join hours as later
        on
            hours.day_id = later.day_id and hours.stamps = later.stamps
            and hours.hour_number + 1 = later.hour_number
),

day_stamps as (
    select
        day_id,
        bit_or(stamps) as all_stamps
    from compared
    group by day_id
),

day_grids as (
    select
        day_id,
        {{ grid_of('all_stamps') }} as day_grid
    from day_stamps
),

day_steps as (
    select
        day_id,
        day_grid as day_step
    from compared
    inner join day_grids using (day_id)
    where day_grid >= 5 and case when day_grid = 60 then has_twin else stamps & (stamps >> day_grid) <> 0 end
    group by all
),

known_steps as (
    select
        meter,
        end_use,
        month_start,
        step
    from records
    where is_whole
    union all
    select
        meter,
        end_use,
        month_start,
        day_step as step
    from day_steps
    inner join loose_days using (day_id)
),

month_steps as (
    select
        meter,
        end_use,
        month_start,
        min(step) as month_step
    from known_steps
    group by all
),

days as (
    select
        day_id,
        day_step,
        month_step
    from loose_days
    left join day_steps using (day_id)
    left join month_steps using (meter, end_use, month_start)
),

stepped as (
    select
        *,
        case
            when has_twin and bit_count(stamps) * own_step = 60 then own_step
            when day_step is not null then day_step
            when own_step % month_step = 0 then month_step
        end as step
    from compared
    inner join days using (day_id)
)

select
    day_id,
    hour_number,
    step,
    filled,
    first_minute % step <> 0 as is_straddling,
    filled * step = 60 as is_full,
    shared > 0 as is_shared,
    (energy + power * step // 60)::bigint as amount,
    (filled - shared) * step as observed_minutes,
    (amount - shared_energy - shared_power * step // 60)::bigint as observed_amount
from stepped
where filled > 0
