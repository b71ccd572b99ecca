/*
purpose: Every row of a layer's profile can be placed in time, and the profile covers every month, type of day and hour.
remedy: Give each row a `timestamp` such as 2024-07-01 17:00, or an `hour` (0 to 23) or `hour_ending` (1 to 24). Leave
    out the column `month` or `day_type` (working or off) if it makes no difference. Only the kind `profile` may be
    negative, and solar's values are output for one MW.
*/
with given as (
    {{ timed_profiles(ref('raw.layer_profiles')) }}
),

uses as (
    select
        unnest([profile, managed_profile]) as name,
        layer_kind
    from {{ ref('raw.layers') }}
    where layer_kind not in ('profile', 'demand_response')
    union
    select
        profile as name,
        layer_kind
    from {{ ref('raw.layer_factors') }}
),

faults as (
    select
        name,
        coalesce(path || ', row ' || file_row, 'peakhouse.toml, ' || name) as place,
        case
            when timestamp is not null and stamp is null then '''' || timestamp || ''' is not a timestamp'
            when own_hour is null then 'the row has no hour'
            when own_hour not between 0 and 23 then 'there is no such hour as ' || coalesce(hour, hour_ending)
            when own_month not between 1 and 12 then 'there is no month ' || own_month
            when day_type is not null and is_day_off is null then '''' || day_type || ''' is not a type of day'
            when layer_kind = 'solar' and value not between -0.05 and 1.5 then value || ' is not what one MW makes'
            when layer_kind <> 'solar' and value < 0 then value || ' is negative'
        end as fault
    from given
    left join uses using (name)
    where fault is not null
    qualify row_number() over (partition by name order by file_id, file_row, own_hour, fault) = 1
),

wanted as (
    select
        sound.name,
        months.own_month,
        day_hours.own_hour,
        types.is_day_off
    from (select distinct name from given anti join faults using (name)) as sound
    cross join range(1, 13) as months (own_month)
    cross join range(24) as day_hours (own_hour)
    cross join unnest([false, true]) as types (is_day_off)
),

covered as (
    select * rename (profile as name) from ({{ profile_means('given') }})
)

select place || ': ' || fault || '.' as message from faults
union all
select
    format('The profile ''{}'' has no value for ', name)
    || min(format('month {:02d}, hour {:02d} on {}.', own_month, own_hour, if(is_day_off, 'days off', 'working days')))
        as message
from wanted
anti join covered using (name, own_month, own_hour, is_day_off)
group by name
union all
select format('The profile ''{}'' is 0 throughout.', name) as message
from given
group by name
having max(abs(value)) = 0
