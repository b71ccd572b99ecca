/*
purpose: An hour whose dry bulb is faulty, with the first rule that found it. A repair is preferred to a flag.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    replacement double: The value used instead.
    from_hour_utc
    file_id
    file_row
    detail varchar: A description of the finding.
*/
with misdated as (
    {{ misdated_hours(
        ref('stage.weather_misplaced_days'), ref('stage.weather_grid'), ref('stage.weather_bad_values'),
        ref('stage.weather_days'), ref('stage.weather_limits')
    ) }}
),

jumped as (
    {{ jumped_hours(
        ref('stage.weather_jumps'), ref('stage.weather_days'), ref('stage.weather_bad_values'),
        ref('stage.clock_hours'), most_days=7
    ) }}
),

found as (
    select
        * exclude (day, hour_of_day),
        1 as priority
    from {{ ref('stage.weather_bad_values') }}
    union all by name
    select
        * exclude (day),
        'copied_day' as rule,
        2 as priority
    from {{ ref('stage.weather_copies') }}
    union all by name
    select
        *,
        3 as priority
    from misdated
    union all by name
    select
        *,
        'unit_flip' as rule,
        'rescaled' as action,
        5 as priority
    from {{ ref('stage.weather_rescaled') }}
    union all by name
    -- Fronts and mountain winds can bring a true jump each way.
    select
        series,
        hour_start_utc,
        if(hours <= 6, 'spike', 'level_shift') as rule,
        if(hours <= 3 or times_limit > if(hours <= 6, 1.5, 2), 'removed', 'flagged') as action,
        'The temperature jumps away and back.' as detail,
        4 as priority
    from jumped
)

select * from found
qualify row_number() over (partition by series, hour_start_utc order by action = 'flagged', priority) = 1
