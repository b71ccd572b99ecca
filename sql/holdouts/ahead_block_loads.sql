/*
purpose: An origin knows the block loads that have begun, and not when they will end.
cuts: raw.block_loads
when: ahead
*/
select
    * replace (
        if(until <= {{ setting('as_of') }}, until, null) as until,
        if(until <= {{ setting('as_of') }}, until_months, null) as until_months
    )
from uncut
where start <= {{ setting('as_of') }}
