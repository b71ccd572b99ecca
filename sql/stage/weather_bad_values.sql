/*
purpose: An hour whose dry bulb is stuck at one value, or is beyond any on record: below -90 C or above 57 C.
grain: series, hour_start_utc
columns:
    series
    hour_start_utc
    day
    hour_of_day
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    action varchar: What was done, such as removed, filled, or flagged and left as read.
    detail varchar: A description of the finding.
*/
with suspects as (
    select * from {{ ref('stage.weather_days') }}
    where lowest < -90 or highest > 57
),

flat as (
    {{ flat_runs(
        ref('stage.weather_days'), ref('stage.weather_limits'), ref('stage.weather_grid'), ref('stage.weather_rescaled')
    ) }}
),

found as (
    select
        * exclude (reading),
        'impossible' as rule,
        'removed' as action,
        'No such value has been recorded on Earth.' as detail
    from ({{ rescaled_hours(ref('stage.weather_grid'), ref('stage.weather_rescaled'), 'suspects') }})
    where reading not between -90 and 57
    union all by name
    -- Rain can hold the air at one temperature for a day, but it lets go gently.
    select
        *,
        'stuck' as rule,
        if(edge_step > 5 or run_hours >= 1.75 * stuck_hours, 'removed', 'flagged') as action,
        'One value repeats for longer than this station usually holds still.' as detail
    from flat
    where run_hours >= if(edge_step > 5, greatest(8, stuck_hours / 3), stuck_hours)
)

select * from found qualify row_number() over (partition by series, hour_start_utc order by rule) = 1
