/*
purpose: The day of the normal year that each forecast day takes. Some of a month's days move by a day or two, the
    same for all series, so that its most extreme day is a working day between two others. Otherwise the forecast's
    peak would dip in every year that put that day on a weekend.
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

turns as (
    select
        days.year,
        turns.*
    from days
    inner join {{ ref('climate.normal_turns') }} as turns
        on days.month = turns.month and days.day_of_month = turns.extreme_day + turns.turn
    where days.is_midweek and {{ setting('climate.midweek_extremes') }}
    qualify row_number() over (partition by days.year, days.month order by abs(turns.turn) asc, turns.turn desc) = 1
)

select
    day,
    last_day - first_day + 1 as stretch,
    if(
        day_of_month between first_day and last_day,
        first_day + (day_of_month - first_day - turn + stretch) % stretch,
        day_of_month
    ) as standard_day
from days
left join turns using (year, month)
