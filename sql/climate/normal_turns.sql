/*
purpose: How to move the coldest day of a normal month by some days, and the hottest. A day on the mild side of 15 C
    is not moved, unless it is the month's only extreme. The days of a stretch around it are turned round, so that
    those pushed off one end come back at the other. The stretch is the one whose new joins between days are the
    smallest steps in temperature.
grain: month, extreme_day, turn
was: stage.normal_turns
columns:
    month
    turn integer: The days by which the extreme day moves; later is positive.
    extreme_day integer: The day of the month whose mean, over all series, is the lowest or the highest.
    is_main boolean: Whether it is the further of the two from mild.
    first_day integer: The stretch's first day of the month.
    last_day integer: Its last.
*/
with days as (
    select
        month,
        standard_day::integer as standard_day,
        {{ weather_mean('temp_c') }} as mean_c,
        {{ weather_mean('if(standard_hour = 0, temp_c, null)') }} as start_c,
        {{ weather_mean('if(standard_hour = 23, temp_c, null)') }} as end_c
    from {{ ref('climate.normal_year') }}
    where standard_day <= {{ common_days('month') }}
    group by month, standard_day
),

neighbours as (
    select
        *,
        coalesce(lag(end_c) over in_order, start_c) as before_c,
        coalesce(lead(start_c) over in_order, end_c) as after_c
    from days
    window in_order as (order by month, standard_day)
),

ranked as (
    select
        month,
        arg_min(standard_day, (mean_c, standard_day)) as cold_day,
        arg_min(standard_day, (-mean_c, standard_day)) as hot_day,
        {{ mild_c() }} - min(mean_c) as cold_c,
        max(mean_c) - {{ mild_c() }} as heat_c,
        list(start_c order by standard_day) as starts,
        list(end_c order by standard_day) as ends
    from days
    group by month
),

months as (
    select
        *,
        is_hot = (heat_c > cold_c) as is_main,
        if(is_hot, hot_day, cold_day) as extreme_day,
        least(heat_c, cold_c) > 0 as has_both
    from ranked
    cross join unnest([false, true]) as sides (is_hot)
    where is_main or has_both
),

turns as (
    select unnest(range(-7, 8)) as turn
),

stretches as (
    select
        month,
        turn,
        extreme_day,
        is_main,
        opening.standard_day as first_day,
        closing.standard_day as last_day,
        -- The days that come round: how many of the stretch's last days become its first.
        (turn + last_day - first_day + 1) % (last_day - first_day + 1) as wrapped,
        abs(opening.before_c - starts[last_day - wrapped + 1])
        + abs(closing.end_c - opening.start_c)
        + abs(ends[last_day - wrapped] - closing.after_c) as steps_c,
        -- Each of two extremes keeps to its own side, so that both can move.
        has_both and cold_day + hot_day between 2 * first_day and 2 * last_day - 1 as is_across,
        -- The days that lead up to the extreme stay with it, because load builds up over a spell.
        least(extreme_day - first_day + least(turn, 0), 3) as days_kept
    from months
    inner join neighbours as opening using (month)
    inner join neighbours as closing using (month)
    cross join turns
    where turn <> 0 and first_day <= extreme_day + least(turn, 0) and last_day >= extreme_day + greatest(turn, 0)
)

select
    month,
    extreme_day,
    is_main,
    turn,
    first_day,
    last_day
from stretches
qualify
    row_number() over (
        partition by month, extreme_day, turn order by is_across, -days_kept, steps_c, first_day, last_day
    ) = 1
union all
select
    month,
    extreme_day,
    is_main,
    0 as turn,
    extreme_day as first_day,
    extreme_day as last_day
from months
