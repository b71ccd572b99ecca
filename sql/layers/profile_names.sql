/*
purpose: The profiles that some layer uses.
grain: profile
columns:
    profile varchar: The profile.
*/
select distinct used.profile
from {{ ref('raw.layers') }} as layers
cross join unnest([layers.profile, layers.managed_profile]) as used (profile)
where used.profile is not null
