/*
purpose: Only the months, quarters and years that have ended by `as_of` are known. That goes for prices and drivers too.
cuts: raw.sales, raw.drivers, raw.monthly_degree_days
when: as_of
*/
select * from uncut
where {{ has_ended('period', 'period_months') }}
