/*
purpose: Temperatures that are beyond any on record, or stuck.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    rule varchar: The rule that found it.
    detail varchar: The finding in words.
*/
with suspects as (
    select * from {{ ref('stage.weather_days') }} where lowest < -90 or highest > 57
),

found as (
    select series, hour_start_utc, 'impossible' as rule, 'No such value has been recorded on Earth.' as detail
    from ({{ hours_of_days('weather', 'suspects') }})
    where reading not between -90 and 57
    union all
    select series, hour_start_utc, rule, 'One value repeats for longer than this station ever holds still.' as detail
    from ({{ stuck_hours('weather') }})
)

select * from found qualify row_number() over (partition by series, hour_start_utc order by rule) = 1
