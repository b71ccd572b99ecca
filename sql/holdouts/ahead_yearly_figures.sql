/*
purpose: An origin knows large customers' demands and peak reductions up to its year. They then stay as they are.
cuts: raw.direct_loads, raw.peak_reductions
when: ahead
*/
select * from uncut
where year <= year({{ setting('as_of') }})
