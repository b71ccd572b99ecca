/*
purpose: A day of {each} that seems to be under the wrong date. It fails to join the days before and after it at
    midnight, and would join those of another date.
grain: series, day
for_each: load, weather
columns:
    series: The {load series|weather station}.
    day
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    other_day
    is_rival
*/
with days as not materialized (
    select * from {{ ref('stage.{each}_days') }}
),

faulty as (
    select
        series,
        day,
        min(hour_of_day) < 2 as spoils_start,
        max(hour_of_day) > 21 as spoils_end,
        count(*) > 4 as is_spoilt
    from {{ ref('stage.{each}_bad_values') }}
    group by all
),

copies as (
    select * from {{ ref('stage.{each}_copies') }}
    where action = 'removed'
),

measured as (
    select
        series,
        day,
        scale,
        usual_seam,
        morning_rise,
        hours,
        if(spoils_start, null, day_start) as day_start,
        if(spoils_end, null, day_end) as day_end,
        hours >= 23 and repeats <= 16 and is_spoilt is not true as is_whole,
        (4 * year(day) + quarter(day)) * 7 + dayofweek(day) as weekday_of_quarter
    from days
    left join faulty using (series, day)
    anti join copies using (series, day)
),

rises as (
    select
        series,
        weekday_of_quarter,
        median(morning_rise / scale) as usual_rise,
        mad(morning_rise / scale) as rise_deviation
    from measured
    group by all
    having count(*) >= 5 and {{ each == 'load' }}
),

neighboured as (
    select
        measured.*,
        seam_spread,
        usual_rise,
        greatest(1.5 * rise_deviation, 0.015) as rise_spread,
        coalesce(day - lag(day) over in_time, 3) as days_from_last,
        coalesce(lead(day) over in_time - day, 3) as days_to_next,
        if(days_from_last = 1, lag(day_end) over in_time, null) as end_before,
        lead(day_start) over in_time as next_start
    from measured
    inner join {{ ref('stage.{each}_limits') }} using (series)
    left join rises using (series, weekday_of_quarter)
    window in_time as (partition by series order by day)
),

-- Every day, with the sound ends of its neighbours; and each day without readings that has a neighbour.
day_slots as (
    select
        *,
        if(days_to_next = 1, next_start, null) as start_after
    from neighboured
    union all by name
    select
        series,
        day + sides.side as day,
        scale,
        usual_seam,
        seam_spread,
        0 as hours,
        if(side = 1, day_end, null) as end_before,
        case when side = -1 then day_start when days_to_next = 2 then next_start end as start_after
    from neighboured
    cross join (values (-1), (1)) as sides (side)
    where if(side = 1, days_to_next > 1, days_from_last > 2)
),

slots as materialized (
    select
        *,
        {{ seam_misses('own', 'own') }}
    from day_slots as own
),

-- Days that one file gives twice.
rival_hours as (
    {{ rival_readings(ref('stage.{each}_grid')) }}
),

rivals as (
    {{ day_profiles('rival_hours') }}
),

whole_rivals as (
    select
        *,
        {{ day_ends() }}
    from rivals
    where hours between 23 and 25
),

bare_slots as not materialized (
    select * exclude (miss_in, miss_out, miss, rise_miss) from slots
),

contests as materialized (
    select
        rival.series,
        rival.day,
        rival.day_start,
        rival.day_end,
        rival.morning_rise,
        {{ seam_misses('rival', 'own') }}
    from whole_rivals as rival
    inner join bare_slots as own using (series, day)
    where (rival.day_start, rival.day_end) <> (own.day_start, own.day_end)
),

misfits as materialized (
    select
        *,
        -- A misplaced day spoils its own seams and its neighbours'. Among more, two may fit each other by chance.
        count(*) filter (miss > 5) over (partition by series order by day range between 6 preceding and 6 following)
        <= 4 as is_alone
    from slots
    anti join contests using (series, day)
    where is_whole and miss ** 2 + rise_miss > 9
),

-- `gain` is how much better the day's own date is served once it has gone.
strays as (
    select
        series,
        day,
        day_start,
        day_end,
        morning_rise,
        false as is_rival,
        false as is_contested,
        miss as gain,
        rise_miss as own_rise_miss,
        is_alone,
        miss_in * miss_out < -4 as is_astray
    from misfits
    union all
    select
        series,
        day,
        contests.day_start,
        contests.day_end,
        contests.morning_rise,
        true as is_rival,
        true as is_contested,
        contests.miss - slots.miss as gain,
        null as own_rise_miss,
        true as is_alone,
        true as is_astray
    from contests inner join slots using (series, day)
    union all
    select
        series,
        day,
        slots.day_start,
        slots.day_end,
        slots.morning_rise,
        false as is_rival,
        true as is_contested,
        slots.miss - contests.miss as gain,
        null as own_rise_miss,
        true as is_alone,
        true as is_astray
    from contests inner join slots using (series, day)
),

openings as (
    select * from bare_slots
    anti join days using (series, day)
    where hours = 0
    union all by name
    select * exclude (miss_in, miss_out, miss, rise_miss) from misfits
),

fits as materialized (
    select
        strays.*,
        openings.day as to_day,
        openings.hours = 0 as is_empty,
        {{ seam_misses('strays', 'openings') }},
        miss_in + miss_out is not null as meets_both
    from strays
    inner join openings on strays.series = openings.series and strays.day <> openings.day
    where
        abs(strays.day - openings.day) <= if(is_contested and meets_both, 366, 31)
        and miss < if(is_contested, 6, 8)
),

-- A day moves to an empty date that it fits, or trades places with another where that mends the seams of both.
moves as (
    select
        fits.*,
        fits.gain ** 2 + back.gain ** 2 - fits.miss ** 2 - back.miss ** 2 + if(
            (isodow(fits.day) > 5) = (isodow(fits.to_day) > 5), 0,
            2 * least(fits.own_rise_miss - fits.rise_miss, back.own_rise_miss - back.rise_miss)
        ) as trade_gain,
        fits.is_empty or (trade_gain > 80 and fits.is_alone and back.is_alone) as is_sure,
        if(
            fits.is_empty, coalesce(fits.gain, 0) - fits.miss + 3 * fits.meets_both::integer, sqrt(abs(trade_gain))
        ) as merit
    from fits
    left join fits as back on fits.series = back.series and fits.day = back.to_day and fits.to_day = back.day
    where
        case
            when not fits.is_empty
                then
                    trade_gain > 50 and fits.miss ** 2 + back.miss ** 2 < 14 + trade_gain / 10
                    and abs(fits.day - fits.to_day) > 1 and (fits.meets_both or back.meets_both)
            when not fits.is_contested
                then fits.meets_both and fits.is_alone and fits.gain > 8 and fits.miss < 3.5 and fits.is_astray
            when fits.meets_both then coalesce(fits.gain, 0) > -2
            else fits.gain > 5 and fits.miss < 3
        end
    window
        leaving as (partition by fits.series, fits.day order by merit desc, fits.to_day asc, fits.is_rival asc),
        arriving as (partition by fits.series, fits.to_day order by merit desc, fits.day asc, fits.is_rival asc)
    qualify row_number() over leaving = 1 and row_number() over arriving = 1
),

-- In a restless season many days miss their neighbours, and some pair of them will fit better swapped by chance.
chance_swaps as (
    select
        moves.series,
        moves.day
    from moves
    inner join slots
        on
            moves.series = slots.series
            and least(abs(slots.day - moves.day), abs(slots.day - moves.to_day)) between 2 and 14
    where not is_sure and slots.hours > 0 and slots.miss is not null
    group by moves.series, moves.day, trade_gain
    having trade_gain < 50 * {{ exact_mean('least(slots.miss, 20) ** 2 / 2') }}
    {% if each == 'load' %}
        -- So may a holiday, where work stops at midnight.
        union all
        select
            series,
            day
        from moves
        inner join {{ ref('stage.load_days_off') }} on least(abs(day_off - day), abs(day_off - to_day)) <= 1
        where not is_sure
    {% endif %}
),

verdicts as (
    select
        series,
        to_day as day,
        'misdated_day' as rule,
        if(is_sure, 'moved', 'flagged') as action,
        day as other_day,
        is_rival,
        if(is_sure, 1, 4) as priority
    from moves
    anti join chance_swaps using (series, day)
    union all
    select
        series,
        day,
        'misdated_day' as rule,
        if(is_contested, 'moved', 'removed') as action,
        if(is_contested, day, to_day) as other_day,
        is_contested as is_rival,
        2 as priority
    from moves
    where is_sure and not is_rival
    union all
    select
        series,
        day,
        'misfit_day' as rule,
        'set_aside' as action,
        null as other_day,
        false as is_rival,
        3 as priority
    from misfits
    where miss_in * miss_out < 0 and least(abs(miss_in), abs(miss_out)) > 7 and {{ each == 'load' }}
)

select * from verdicts qualify row_number() over (partition by series, day order by priority) = 1
