/*
purpose: How to move each normal month's most extreme day by some days. The days of a stretch around it are turned
    round, so that those pushed off one end come back at the other. The stretch is the one whose new joins between
    days are the smallest steps in temperature.
grain: month, turn
was: stage.normal_turns
columns:
    month
    turn integer: The days by which the extreme day moves; later is positive.
    extreme_day integer: The day of the month whose mean, over all series, is furthest from mild.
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

months as (
    select
        month,
        first(standard_day order by abs(mean_c - {{ mild_c() }}) desc, standard_day asc) as extreme_day,
        list(start_c order by standard_day) as starts,
        list(end_c order by standard_day) as ends
    from days
    group by month
),

stretches as (
    select
        month,
        turn,
        extreme_day,
        opening.standard_day as first_day,
        closing.standard_day as last_day,
        -- The days that come round: how many of the stretch's last days become its first.
        (turn + last_day - first_day + 1) % (last_day - first_day + 1) as wrapped,
        abs(opening.before_c - starts[last_day - wrapped + 1])
        + abs(closing.end_c - opening.start_c)
        + abs(ends[last_day - wrapped] - closing.after_c) as steps_c,
        -- The days that lead up to the extreme stay with it, because load builds up over a spell.
        least(extreme_day - first_day + least(turn, 0), 3) as days_kept
    from months
    inner join neighbours as opening using (month)
    inner join neighbours as closing using (month)
    cross join range(-7, 8) as turns (turn)
    where turn <> 0 and first_day <= extreme_day + least(turn, 0) and last_day >= extreme_day + greatest(turn, 0)
)

select
    month,
    extreme_day,
    turn,
    first_day,
    last_day
from stretches
qualify row_number() over (partition by month, turn order by -days_kept, steps_c, first_day, last_day) = 1
union all
select
    month,
    extreme_day,
    0 as turn,
    extreme_day as first_day,
    extreme_day as last_day
from months
