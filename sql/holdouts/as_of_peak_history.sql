/*
purpose: A month's peak is known once the month has ended.
cuts: raw.peak_history
when: as_of
*/
select * from uncut
where {{ has_ended("coalesce(period, date_trunc('month', peak_date))", 'coalesce(period_months, 1)') }}
