/*
purpose: The day of the normal year that each forecast day takes. Some of a month's days move by a day or two, the
    same for all series, so that its coldest day and its hottest are each a working day between two others. Otherwise
    the month's peak would dip in every year that put such a day on a weekend.
grain: day
was: weather.forecast_days
columns:
    day
    standard_day: The day of the same month in climate.normal_year.
*/
with days as (
    select
        *,
        day(day) as day_of_month,
        not bool_or(is_weekend or holiday is not null)
            over (order by day rows between 1 preceding and 1 following) as is_midweek
    from {{ ref('core.calendar_day') }}
),

options as (
    select
        days.year,
        turns.*,
        coalesce(turns.is_main, true) as comes_first
    from days
    inner join {{ ref('climate.normal_turns') }} as turns
        on days.month = turns.month and days.day_of_month = turns.extreme_day + turns.turn
    where days.is_midweek and {{ setting('climate.midweek_extremes') }}
),

-- The pair of moves with the fewest days, or the main extreme's alone where the two would meet.
pairs as (
    select
        main.year,
        main.month,
        [(main.turn, main.first_day, main.last_day), (other.turn, other.first_day, other.last_day)] as moves
    from options as main
    left join options as other
        on
            main.year = other.year and main.month = other.month and not other.comes_first
            and (main.last_day < other.first_day or main.first_day > other.last_day)
    where main.comes_first
    qualify row_number() over (
        partition by main.year, main.month
        order by abs(main.turn) + coalesce(abs(other.turn), 99) asc, main.turn desc, other.turn desc
    ) = 1
),

moved as (
    select
        year,
        month,
        move[1] as turn,
        move[2] as first_day,
        move[3] - first_day + 1 as stretch,
        first_day + unnest(range(stretch)) as day_of_month
    from pairs
    cross join unnest(moves) as listed (move)
)

select
    day,
    coalesce(first_day + (day_of_month - first_day - turn + stretch) % stretch, day_of_month) as standard_day
from days
left join moved using (year, month, day_of_month)
