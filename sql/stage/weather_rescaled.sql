/*
purpose: An hour in a run of temperature that is in the wrong unit, such as Fahrenheit among Celsius. The run lies
    between jumps that a conversion removes, or is too hot to be Celsius.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    replacement double: The value used instead.
    detail varchar: A description of the finding.
*/
with grid as not materialized (
    select * from {{ ref('stage.weather_grid') }}
),

extremes as (
    select
        series,
        day,
        month(day) as month,
        min(reading) as lowest,
        max(reading) as highest,
        arg_max(reading, hour_start_utc) as latest,
        (lowest + highest) / 2 as middle
    from grid
    where reading between -100 and 300
    group by series, day
),

months as (
    select
        series,
        month,
        median(middle) as usual_in_month
    from extremes
    where middle < 50
    group by all
    having count(*) >= 80
),

days as (
    select
        *,
        greatest(highest, lag(latest) over in_time) - least(lowest, lag(latest) over in_time) as reach,
        coalesce(
            usual_in_month,
            median(if(middle < 50, middle, null)) over (in_time rows between 60 preceding and 60 following)
        ) as usual
    from extremes
    left join months using (series, month)
    window in_time as (partition by series order by day)
),

steps as (
    select
        series,
        hour_start_utc,
        reading,
        lag(reading) over (partition by series order by hour_start_utc) as earlier
    from grid
    semi join {{ with_next_days('(select * from days where reach > 15)') }} using (series, day)
    where reading is not null
    qualify hour_start_utc - lag(hour_start_utc) over (partition by series order by hour_start_utc) <= '3 hours'
),

-- 1 where the numbers turn from Celsius to Fahrenheit, and -1 where they turn back.
turns as (
    select
        series,
        hour_start_utc,
        sign(reading - earlier) as turn
    from steps
    where
        abs(reading - earlier) > 12
        and abs({{ to_celsius('greatest(reading, earlier)') }} - least(reading, earlier)) < 3
),

starts as (
    select * from turns
    union all by name
    select
        series,
        min(day) - interval 1 day as hour_start_utc
    from days
    group by series
),

spans as (
    select
        series,
        turn,
        hour_start_utc as first_hour_utc,
        lead(turn) over in_time as next_turn,
        lead(hour_start_utc, 1, 'infinity'::timestamp) over in_time as until_utc
    from starts
    window in_time as (partition by series order by hour_start_utc)
),

verdicts as (
    select
        spans.*,
        median(middle) > 50 and count(*) > 2 or coalesce(turn, -next_turn) = 1 as is_fahrenheit
    from spans
    inner join days
        on spans.series = days.series and days.day + interval 12 hour between first_hour_utc and until_utc
    where turn is distinct from next_turn or turn is null
    group by spans.series, turn, first_hour_utc, next_turn, until_utc
    having
        (count(*) > 2 and quantile_disc(middle, 0.8) > 50 and median(middle) between 32 and 110)
        or (
            abs(median(middle - usual)) > 8 and coalesce(turn, next_turn) is not null
            and count(*) filter (
                abs({{ unflipped('middle', 'coalesce(turn, -next_turn) = 1') }} - usual)
                < abs(middle - usual)
            ) > if(turn = -next_turn, 0.6, 0.8) * count(*)
        )
)

select
    grid.series,
    grid.hour_start_utc,
    {{ unflipped('reading', 'is_fahrenheit is not false') }} as replacement,
    if(is_fahrenheit is not false, 'Fahrenheit was read as Celsius.', 'Celsius was read as Fahrenheit.') as detail
from verdicts
inner join grid
    on verdicts.series = grid.series and grid.hour_start_utc >= first_hour_utc and grid.hour_start_utc < until_utc
where reading is not null
window span as (partition by grid.series, first_hour_utc)
qualify min(reading) over span < max(reading) over span
