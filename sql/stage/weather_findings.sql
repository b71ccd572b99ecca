/*
purpose: The first rule that finds fault with each dry-bulb temperature.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    rule varchar: The rule that found it.
    action varchar: What is done about it.
    replacement double: The value put in its place.
    from_hour_utc
    file_id
    file_row
    detail varchar: The finding in words.
*/
with found as (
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
    from ({{ misplaced_hours('weather') }})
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
    from ({{ excursions('weather', most_days=7) }})
)

select * from found
qualify row_number() over (partition by series, hour_start_utc order by action = 'flagged', priority) = 1
