/*
purpose: An origin has no hourly load for a series until there is a year of it.
cuts: stage.load_readings
when: ahead
*/
with established as (
    select series
    from uncut
    group by series
    having count(load_mw) >= 0.9 * 8760
)

select * from uncut
semi join established using (series)
