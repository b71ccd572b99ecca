/*
purpose: A fold sees the load of its training years only, and no series that has just begun.
cuts: stage.load_readings
*/
with training as (
    select *
    from uncut
    where
        hour_start_utc >= {{ local_to_utc('make_date(' ~ fold().first_year ~ ', 1, 1)') }}
        and hour_start_utc < {{ local_to_utc('make_date(' ~ fold().test_year ~ ', 1, 1)') }}
),

established as (
    select series
    from training
    group by series
    having count(load_mw) >= 2 * 168
)

select * from training
semi join established using (series)
