/*
purpose: An origin knows the conservation that has been achieved, and none that is planned.
cuts: raw.conservation
when: ahead
*/
select * from uncut
where {{ has_ended('period', 'period_months') }}
