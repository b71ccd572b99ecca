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
)

select *
from training
where series in (
    select series from training where load_mw is not null group by series having count(*) >= 2 * 168
)
