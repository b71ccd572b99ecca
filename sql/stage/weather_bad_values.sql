/*
purpose: Temperatures that are beyond any on record, or stuck.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    day
    hour_of_day
    rule varchar: The rule that found it.
    action varchar: What is done about it.
    detail varchar: The finding in words.
*/
with suspects as (
    select * from {{ ref('stage.weather_days') }} where lowest < -90 or highest > 57
),

found as (
    select
        * exclude (reading),
        'impossible' as rule,
        'removed' as action,
        'No such value has been recorded on Earth.' as detail
    from ({{ hours_of_days('weather', 'suspects') }})
    where reading not between -90 and 57
    union all by name
    -- Rain can hold the air at one temperature for a day, but it lets go gently.
    select
        *,
        'stuck' as rule,
        if(edge_step > 5 or run_hours >= 1.75 * stuck_hours, 'removed', 'flagged') as action,
        'One value repeats for longer than this station usually holds still.' as detail
    from ({{ still_hours('weather') }})
    where run_hours >= if(edge_step > 5, greatest(8, stuck_hours / 3), stuck_hours)
)

select * from found qualify row_number() over (partition by series, hour_start_utc order by rule) = 1
