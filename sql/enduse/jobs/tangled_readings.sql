/*
The readings of days with a clock change or a repeated time, each placed at the minutes since its day began.

Of two readings for one time, the later file and row wins unless it is blank. A stamp that the clock shows twice
serves both hours, with the mean of its readings; if there is only one, its second use is marked as shared.
A reading in an hour that the clock skipped has no `elapsed`.
*/
with unpacked as (
    select
        * exclude (meter, end_use, codes, amounts),
        unnest(codes) as code,
        unnest(amounts) as reading,
        {{ code_minute('code') }} as minute
    from loose
    inner join tangled_days using (meter, end_use, day)
),

-- Some files number a day's hours from 1 to 23 or 25, whatever the clock shows.
counted_days as (
    select day_id
    from unpacked
    where is_numbered and day_hours <> 24
    group by day_id, day_hours
    having
        max(minute) // 60 + 1 = day_hours
        and (day_hours > 24 or count(distinct minute) = day_hours)
),

tangled_hours as (
    select *
    from calendar
    semi join tangled_days using (day)
),

slots as (
    select
        day,
        false as is_counted,
        hour_of_day as wall_hour,
        hour_number,
        count(*) over (partition by day, hour_of_day) > 1 as is_repeated,
        row_number() over (partition by day, hour_of_day order by hour_number) as pass
    from tangled_hours
    union all
    select
        day,
        true as is_counted,
        hour_number - 1 as wall_hour,
        hour_number,
        false as is_repeated,
        1 as pass
    from tangled_hours
    union all
    -- A centred day runs half an hour past midnight.
    select
        day,
        false as is_counted,
        24 as wall_hour,
        day_hours + 1 as hour_number,
        false as is_repeated,
        1 as pass
    from calendar_days
    where {{ hour_shift() }} > 0
),

stamped as (
    select
        unpacked.*,
        counted_days.day_id is not null as is_counted,
        minute + {{ hour_shift() }} as wall_minute,
        {{ code_fold('code') }} as fold,
        -- The last interval before a skipped hour ends at the time that follows it.
        is_end_stamped and wall_minute % 60 = 59 and wall_minute < 1440 and not is_counted as may_move
    from unpacked
    left join counted_days using (day_id)
),

moved as (
    select
        stamped.*,
        stamped.may_move and own.day is null as is_moved
    from stamped
    left join slots as own
        on stamped.day = own.day and stamped.wall_minute // 60 = own.wall_hour and not own.is_counted and own.pass = 1
),

placed as (
    select
        moved.*,
        slots.is_repeated and moved.fold = 0 as is_ambiguous,
        slots.pass,
        (slots.hour_number - 1) * 60 + moved.wall_minute % 60 - {{ hour_shift() }} as elapsed,
        (not moved.is_moved)::bigint * 4611686018427387904 + moved.part_rank * 1099511627776
        + {{ code_row('moved.code') }} as priority
    from moved
    left join slots
        on
            moved.day = slots.day
            and moved.is_counted = slots.is_counted
            and moved.wall_minute // 60 - moved.is_moved::integer = slots.wall_hour
            and (moved.fold in (0, slots.pass) or not slots.is_repeated)
)

select
    day_id,
    elapsed,
    count(reading) as copies,
    case
        when bool_and(is_ambiguous) then (sum(reading) // count(reading))::bigint
        else arg_max(reading, priority)
    end as amount,
    arg_max(is_power, case when reading is not null then priority end) as is_power,
    arg_max(is_end_stamped, priority) as is_end_stamped,
    bool_and(is_ambiguous) and max(pass) > 1 and copies = 1 as is_shared,
    case
        when not bool_or(is_ambiguous) then greatest(count(reading) filter (not is_moved) - 1, 0)
        when max(pass) = 1 then greatest(copies - 2, 0)
        else 0
    end as repeats,
    repeats > 0 and not bool_or(is_ambiguous) and min(reading) < max(reading) as is_conflict
from placed
group by day_id, elapsed
