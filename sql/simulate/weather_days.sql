/*
purpose: Every day that a draw can reach, with the day whose weather it gets. A day in a gap, or beyond an end of the
    record, takes the same date in the nearest year that has it, or failing that the nearest date.
grain: series, day
was: risk.weather_days
columns:
    series
    day
    source_day date: The day whose weather is used; as a rule, the same.
*/
with reach as (
    select
        {{ setting('risk.shift_days') }} as days_before,
        366 + 31 * (max(month_number)::integer - 12) + days_before as days_after
    from {{ ref('simulate.periods') }}
),

reached as (
    select distinct
        series,
        make_date(weather_year, 1, 1) + unnest(range(-days_before, days_after))::integer as day
    from {{ ref('simulate.weather_years') }}
    cross join reach
    where is_drawn
),

candidates as (
    select
        series,
        day,
        day + round(365.25 * years.years_away)::integer + days.days_away::integer as source_day,
        (abs(days_away), abs(years_away), years_away, days_away) as distance
    from reached
    anti join {{ ref('simulate.whole_days') }} using (series, day)
    cross join range(-2, 3) as years (years_away)
    cross join range(-37, 38) as days (days_away)
)

select
    series,
    day,
    day as source_day
from reached
semi join {{ ref('simulate.whole_days') }} using (series, day)
union all
select
    candidates.series,
    candidates.day,
    arg_min(candidates.source_day, candidates.distance) as source_day
from candidates
inner join {{ ref('simulate.whole_days') }} as whole
    on candidates.series = whole.series and candidates.source_day = whole.day
group by all
