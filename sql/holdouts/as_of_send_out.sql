/*
purpose: Only the gas days up to `as_of` are known.
cuts: raw.send_out
when: as_of
*/
select * from uncut
where day <= {{ setting('as_of') }}
