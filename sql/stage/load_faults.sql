/*
purpose: The one verdict on each faulty hour of load.
grain: series, variable, hour_start_utc
columns:
    series
    variable varchar: The column, such as load_mw or temp_c.
    hour_start_utc
    day
    rule varchar: The rule that found it.
    action varchar: What is done about it.
    original double: The value as read.
    replacement double: The value put in its place.
    from_hour_utc
    file_id
    file_row
    detail varchar: The finding in words.
*/
with days_off as (
    select day_off from {{ ref('stage.load_days_off') }}
),

found as (
    select *, if(rule = 'sign_flip', 'set_aside', 'removed') as action, 1 as priority
    from {{ ref('stage.load_bad_values') }}
    union all by name
    select *, 3 as priority
    from ({{ misplaced_hours('load', 'series') }})
    where rule <> 'misfit_day' or hour_start_utc::date not in (select day_off from days_off)
    union all by name
    select
        series,
        hour_start_utc,
        case
            when hours <= if(jump > 0, 6, 2) or (jump > 0 and times_limit > 10) then 'spike'
            else if(jump > 0, 'level_shift', 'outage')
        end as rule,
        if(rule = 'spike', 'removed', 'set_aside') as action,
        if(rule = 'outage', 'The load is far below its usual level.', 'The load jumps away and back.') as detail,
        if(hours <= 2, 2, 4) as priority
    from ({{ excursions('load') }})
    where rule <> 'outage' or (away_utc + (back_utc - away_utc) / 2)::date not in (select day_off from days_off)
    union all by name
    select *, 'outage' as rule, 'set_aside' as action, 'The load is far below its usual level.' as detail, 5 as priority
    from {{ ref('stage.load_outages') }}
    union all by name
    select *, 'unit_flip' as rule, 'rescaled' as action, 3.5 as priority from {{ ref('stage.load_rescaled') }}
)

select * from ({{ verdicts('load', "(select *, 'load_mw' as variable from found)") }})
