/*
purpose: A fold sees all the send-out and tables of peaks before its test year, and none from then on.
cuts: peaks.design_readings
*/
select * from uncut
where year(day) < {{ fold().test_year }}
