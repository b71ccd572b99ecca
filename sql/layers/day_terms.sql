/*
purpose: The layers as the evaluator takes them: in each hour a row adds its MW x profile x factor, if it happens.
grain: scenario, series, layer, first_day, is_managed
was: risk.terms
columns:
    scenario
    series
    layer
    first_day date: The first day that it covers.
    is_managed boolean: Whether it is the managed part of charging.
    last_day date: The last day.
    hourly_mw double[]: One value for the whole day, or 24.
    profile varchar: As in layers.day_profiles; null for 1.
    factor varchar: As in layers.factors; `gross` for gross load; null for 1.
    event varchar: What must happen. It does so in the same draws in every year, series and scenario.
    likelihood double: Its chance; null if it is certain.
*/
with terms as (
    select
        *,
        unnest(coalesce(list_filter(called_days, lambda each: each between first_day and last_day(first_day)), [null]))
            as called_day
    from {{ ref('layers.terms') }}
)

select
    * replace (
        coalesce(called_day, first_day) as first_day,
        if(is_managed, managed_profile, profile) as profile,
        case when gross_share is not null then 'gross' when called_day is null then factor end as factor,
        nullif(likelihood, 1) as likelihood
    ),
    coalesce(called_day, last_day(first_day)) as last_day,
    [if(is_managed, managed_mw, coalesce(gross_share, term_mw))] as hourly_mw,
    layer as event
from terms
cross join unnest([false, true]) as parts (is_managed)
where not is_managed or managed_mw <> 0
