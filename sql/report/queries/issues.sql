/*
purpose: Every finding about the readings, with its days on the local clock.
*/
with clock as (
    select arg_max(settings, build_id) ->> 'timezone' as zone_name from {{ ref('meta.builds') }}
)

select
    issue,
    source,
    series,
    variable,
    timezone(zone_name, timezone('UTC', first_hour_utc))::date as first_day,
    timezone(zone_name, timezone('UTC', last_hour_utc))::date as last_day,
    hours,
    rule,
    action,
    detail
from {{ ref('mart.data_issues') }}
cross join clock
order by issue
