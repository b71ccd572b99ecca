/*
purpose: The ranges under [clean] end at `as_of`.
cuts: raw.clean_ranges
when: as_of
*/
select * replace (least(last_local, {{ setting('as_of') }} + time '23:59') as last_local)
from uncut
where first_local::date <= {{ setting('as_of') }}
