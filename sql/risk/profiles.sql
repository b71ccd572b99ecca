/*
purpose: The layers' profiles as the draws take them.
grain: profile, day
columns:
    profile varchar: The profile.
    day
    values float[]: By hour of the day.
*/
select
    profile,
    day,
    {{ day_list('value') }} as values
from {{ ref('plan.layer_shapes') }}
group by all
