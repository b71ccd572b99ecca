/*
purpose: The past day whose weather each day of the year gets: the same date in `weather_year`, or else in the latest
    year that has it, or else the nearest date on record.
grain: station, follows, month, day_of_month
columns:
    station
    follows
    month
    day_of_month tinyint: The day of the month.
    day: The past day.
*/
with best as (
    select
        station,
        follows,
        dayofyear(make_date(2000, month(day), day(day))) as day_number,
        first(day order by year(day) is not distinct from {{ setting('end_use.weather_year') }} desc, day desc) as day
    from {{ ref('enduse.degree_sums') }}
    inner join {{ ref('enduse.yearly_degrees') }} using (station, follows)
    -- The last 29 February may be years from the days around it.
    where strftime(day, '%m-%d') <> '02-29'
    group by all
)

select
    station,
    follows,
    month(date '1999-12-31' + wanted::integer) as month,
    day(date '1999-12-31' + wanted::integer) as day_of_month,
    first(best.day order by abs(day_number - wanted), day_number) as day
from best
cross join range(1, 367) as day_numbers (wanted)
group by station, follows, day_numbers.wanted
