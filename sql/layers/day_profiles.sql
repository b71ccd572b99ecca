/*
purpose: The layers' profiles as the draws take them.
grain: profile, day
was: risk.profiles
columns:
    profile varchar: The profile.
    day
    values float[]: By hour of the day.
*/
select
    profile,
    day,
    {{ day_list('value') }} as values
from {{ ref('layers.shapes') }}
group by all
