/*
Weighted whole-house load in each hour, summed over each class's meters. Every hour of a month has a row, so that a
class's whole weight is known when some of its meters have no reading.
*/
with homes as (
    select *
    from channels
    where end_use = {{ setting('end_use.whole_house') }}
),

-- Meters of equal weight are added up first, which is quicker.
strata as (
    select
        class,
        weight,
        month_start,
        count(*) as members,
        min(channel) as stratum
    from homes
    group by class, weight, month_start
),

home_days as not materialized (
    select
        strata.stratum,
        channel_days.*
    from channel_days
    inner join strata using (class, weight, month_start)
    where channel_days.end_use = {{ setting('end_use.whole_house') }}
),

stratum_hours as (
    select
        stratum,
        day,
        unnest(range(1, 26)) as hour_number,
        unnest({{ each_hour('count(amount_#)', 25) }}) as meters,
        unnest({{ each_hour('sum(amount_#)', 25) }}) as amount
    from home_days
    group by stratum, day
),

shared as (
    select
        class,
        day,
        hour_number,
        count(*) as shared_meters
    from home_days
    cross join range(1, 26) as hours (hour_number)
    where shared_hours <> 0 and (shared_hours >> hours.hour_number) & 1 = 1
    group by all
),

class_hours as (
    select
        class,
        day,
        hour_number,
        sum(meters)::bigint as meters,
        sum({{ decimal_weight() }} * nullif(meters, 0)) as w_meters,
        sum({{ decimal_weight() }} * {{ decimal_kwh('amount') }}) as w_kwh
    from stratum_hours
    inner join strata using (stratum)
    group by class, day, hour_number
),

classes as (
    select
        class,
        month_start,
        sum({{ decimal_weight() }} * members) as w_members
    from strata
    group by class, month_start
)

select
    class,
    calendar.hour_start_utc,
    classes.w_members,
    coalesce(class_hours.meters, 0) as meters,
    coalesce(shared.shared_meters, 0) as shared_meters,
    class_hours.w_meters,
    class_hours.w_kwh
from classes
inner join calendar_days using (month_start)
inner join calendar using (day)
left join class_hours using (class, day, hour_number)
left join shared using (class, day, hour_number)
