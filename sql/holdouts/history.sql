/*
purpose: A fold sees the given energy and peaks of the periods that end before its test year.
cuts: growth.given
*/
select * from uncut
where year(last_day) < {{ fold().test_year }}
