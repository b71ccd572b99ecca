/*
purpose: The layers' profiles as lists of 24, for the evaluator.
grain: profile, day
was: risk.profiles
columns:
    profile varchar: The profile.
    day
    values double[]: By hour of the day.
*/
select
    profile,
    day,
    {{ day_list('value') }} as values
from {{ ref('layers.shapes') }}
group by all
