/*
purpose: A year's load research and load factors are known once the year has ended.
cuts: raw.load_factors
when: as_of
*/
select * from uncut
where {{ has_ended('make_date(year, 1, 1)', 12) }}
