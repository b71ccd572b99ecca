/*
purpose: A fold sees the periods of [[history]] that end before its test year.
cuts: core.history_readings
*/
select * from uncut
where year(last_day) < {{ fold().test_year }}
