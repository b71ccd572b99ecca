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

-- Where modest jumps are a habit, as under peak shaving, they are taken to be real.
jumpy as (
    select series
    from {{ ref('stage.load_jumps') }}
    inner join {{ ref('stage.load_limits') }} using (series)
    where times_limit < 2
    group by series, days
    having count(distinct day) > greatest(5, days / 100)
),

found as (
    select
        * exclude (day, hour_of_day),
        1 as priority
    from {{ ref('stage.load_bad_values') }}
    union all by name
    select
        * exclude (day),
        'copied_day' as rule,
        3 as priority
    from {{ ref('stage.load_copies') }}
    union all by name
    select
        *,
        if(rule = 'misfit_day', 8, 4) as priority
    from ({{ misplaced_hours('load') }})
    where rule <> 'misfit_day' or hour_start_utc::date not in (select day_off from days_off)
    union all by name
    select
        series,
        hour_start_utc,
        case
            when hours <= if(direction > 0, 6, 2) or (direction > 0 and times_limit > 10 and hours <= 168) then 'spike'
            when direction > 0 or hours > 168 then 'level_shift'
            else 'outage'
        end as rule,
        case
            when rule = 'level_shift' and times_limit < 2 then 'flagged'
            when times_limit < 2.5 and series in (select jumpy.series from jumpy) then 'flagged'
            else if(rule = 'spike', 'removed', 'set_aside')
        end as action,
        case rule
            when 'outage' then 'The load is far below its usual level.'
            when 'spike' then 'The load jumps away and back.'
            else 'The load jumps to another level, stays for a time, and jumps back.'
        end as detail,
        case when rule <> 'spike' then 6 when hours <= 6 then 2 else 4.5 end as priority
    from ({{ excursions('load', most_days=31) }})
    where rule <> 'outage' or (away_utc + (back_utc - away_utc) / 2)::date not in (select day_off from days_off)
    union all by name
    select
        *,
        'outage' as rule,
        'set_aside' as action,
        'The load is far below its usual level.' as detail,
        7 as priority
    from {{ ref('stage.load_outages') }}
    union all by name
    select
        *,
        'unit_flip' as rule,
        'rescaled' as action,
        5 as priority
    from {{ ref('stage.load_rescaled') }}
)

select * from ({{ verdicts('load', "(select *, 'load_mw' as variable from found)") }})
