/*
purpose: A faulty hour of load, with the rule that found it and the action taken. Where several rules find the same
    hour, one is kept, and a repair is preferred to a flag.
grain: series, variable, hour_start_utc
columns:
    series
    variable varchar: The column, such as load_mw or temp_c.
    hour_start_utc
    day
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    original double: The value as read.
    replacement double: The value used instead.
    from_hour_utc
    file_id
    file_row
    detail varchar: A description of the finding.
*/
with misdated as (
    {{ misdated_hours(
        ref('stage.load_misplaced_days'), ref('stage.load_grid'), ref('stage.load_bad_values'),
        ref('stage.load_days'), ref('stage.load_limits')
    ) }}
),

jumped as (
    {{ jumped_hours(
        ref('stage.load_jumps'), ref('stage.load_days'), ref('stage.load_bad_values'), ref('stage.clock_hours'),
        most_days=31
    ) }}
),

days_off as (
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
    from misdated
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
    from jumped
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
        series,
        unnest(generate_series(first_hour_utc, last_hour_utc, interval 1 hour)) as hour_start_utc,
        'clock_shift' as rule,
        'set_aside' as action,
        'The daily curve runs ' || abs(late_hours) || ' hours ' || if(late_hours > 0, 'late', 'early')
        || '. If the clock is off, correct the range with shift_hours = ' || -late_hours || '.' as detail,
        3.5 as priority
    from {{ ref('stage.load_wrong_clocks') }}
    union all by name
    select
        *,
        'unit_flip' as rule,
        'rescaled' as action,
        5 as priority
    from {{ ref('stage.load_rescaled') }}
),

named as (
    select
        *,
        'load_mw' as variable
    from found
)

select * from ({{ one_verdict('load', 'named', ref('stage.load_grid')) }})
