/*
purpose: The layers as the draws take them. In each hour a row adds its MW x its profile x its factor, if it happens.
grain: scenario, series, layer, first_day, is_managed
was: risk.terms
columns:
    scenario
    series
    layer
    first_day date: The first day that it covers.
    is_managed boolean: Whether it is the managed part of charging.
    last_day date: The last day.
    hourly_mw float[]: One value for the whole day, or 24.
    profile varchar: As in layers.day_profiles; null for 1.
    factor varchar: As in layers.past_factors; `gross` for the draw's gross load; null for 1.
    event varchar: What must happen. It does so in the same draws in every year, series and scenario.
    likelihood double: Its chance; null if it is certain.
*/
select
    * replace (
        if(is_managed, managed_profile, profile) as profile,
        if(gross_share is null, factor, 'gross') as factor,
        nullif(likelihood, 1) as likelihood
    ),
    last_day(first_day) as last_day,
    [if(is_managed, managed_mw, coalesce(gross_share, term_mw))] as hourly_mw,
    layer as event
from {{ ref('layers.terms') }}
cross join unnest([false, true]) as parts (is_managed)
where not is_managed or managed_mw <> 0
