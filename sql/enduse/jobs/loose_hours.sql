/*
Those readings as hours. Files don't state an interval, so each hour's is the first of these that holds:

1. its own, if it is full and an hour beside it has the same stamps;
2. its day's, if two of the day's readings are that far apart;
3. the meter's shortest in the month, if the hour's stamps fit it.

An hour with none of them has no `step`, and is left out.
*/
with hours as (
    select
        meter,
        end_use,
        day,
        elapsed // 60 + 1 as hour_number,
        bit_or(1::bigint << (elapsed % 60)) as stamps,
        min(elapsed % 60 + is_end_stamped::integer) as first_minute,
        count(amount) as filled,
        count(*) filter (is_shared) as shared,
        sum(case when not is_power then amount else 0 end) as energy,
        sum(case when is_power then amount else 0 end) as power,
        sum(case when is_shared and not is_power then amount else 0 end) as shared_energy,
        sum(case when is_shared and is_power then amount else 0 end) as shared_power
    from loose_readings
    where elapsed is not null
    group by all
),

compared as (
    select
        *,
        {{ grid_of('stamps') }} as own_step,
        bit_or(stamps) over (partition by meter, end_use, day) as day_stamps,
        coalesce(
            (lag(stamps) over in_day = stamps and lag(hour_number) over in_day = hour_number - 1)
            or (lead(stamps) over in_day = stamps and lead(hour_number) over in_day = hour_number + 1),
            false
        ) as has_twin
    from hours
    window in_day as (partition by meter, end_use, day order by hour_number)
),

day_grids as (
    select
        *,
        {{ grid_of('day_stamps') }} as day_grid,
        case when day_grid = 60 then has_twin else stamps & (stamps >> day_grid) <> 0 end as shows_grid
    from compared
),

day_steps as (
    select
        *,
        case
            when
                day_grid >= 5 and bool_or(shows_grid) over (partition by meter, end_use, day)
                then day_grid
        end as day_step
    from day_grids
),

month_steps as (
    select
        meter,
        end_use,
        min(step) as month_step
    from (
        select
            meter,
            end_use,
            step
        from records
        where is_whole
        union all
        select
            meter,
            end_use,
            day_step
        from day_steps
    )
    group by meter, end_use
),

stepped as (
    select
        *,
        case
            when has_twin and bit_count(stamps) * own_step = 60 then own_step
            when day_step is not null then day_step
            when own_step % month_step = 0 then month_step
        end as step
    from day_steps
    left join month_steps using (meter, end_use)
)

select
    meter,
    end_use,
    day,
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
