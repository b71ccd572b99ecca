/*
purpose: A faulty weather value other than dry bulb: one beyond any on record, a dew point or wet bulb over 2 C above
    the dry bulb, or a dew point that spikes or sticks.
grain: series, variable, hour_start_utc, rule
columns:
    series
    variable varchar: The column, such as dew_point_c.
    hour_start_utc
    rule varchar: The cleaning rule that found it, such as gap, spike or stuck.
    detail varchar: A description of the finding.
*/
with grid as not materialized (
    select * from {{ ref('stage.weather_grid') }}
),

half_days as (
    select
        series,
        day,
        max(dew_point_c) - min(dew_point_c) as reach,
        reach = 0 and count(dew_point_c) >= 11 as is_flat
    from grid
    group by series, day, hour_of_day < 12
),

varied as (
    select series from half_days
    group by series
    having count(*) filter (is_flat) <= 6 + count(reach) / 4
),

suspects as (
    select * from half_days
    semi join varied using (series)
    where reach > 12 or is_flat
),

steps as (
    select
        series,
        hour_start_utc,
        day,
        dew_point_c,
        abs(dew_point_c - median(dew_point_c) over (in_time rows between 3 preceding and 3 following)) as offset_c,
        abs(dew_point_c - lag(dew_point_c) over in_time) as step,
        abs(dew_point_c - lead(dew_point_c) over in_time) as next_step
    from grid
    semi join {{ with_next_days('suspects') }} using (series, day)
    window in_time as (partition by series order by hour_start_utc)
),

still as (
    select
        *,
        {{ run_of('series, dew_point_c') }} as run
    from steps
    where step = 0 or next_step = 0
),

found as (
    select
        series,
        hour_start_utc,
        unnest([
            {% call(name, least, most) for_each_element(',') %}
                if({{ name }} not between {{ least }} and {{ most }}, '{{ name }}', null)
            {% endcall %}
        ]) as variable,
        'impossible' as rule,
        'No such value has been recorded on Earth.' as detail
    from grid
    where (
        false
        {% call(name, least, most) for_each_element() %}
            or {{ name }} not between {{ least }} and {{ most }}
        {% endcall %}
    )
    union all
    select
        series,
        hour_start_utc,
        unnest([if(dew_point_c > reading + 2, 'dew_point_c', null), if(wet_bulb_c > reading + 2, 'wet_bulb_c', null)])
            as variable,
        'above_dry_bulb' as rule,
        'The value is over 2 C above the dry bulb.' as detail
    from grid
    where greatest(dew_point_c, wet_bulb_c) > reading + 2
    union all
    select
        series,
        hour_start_utc,
        'dew_point_c' as variable,
        'spike' as rule,
        'The dew point jumps away and back.' as detail
    from steps
    semi join suspects using (series, day)
    where offset_c > 12
    union all
    select
        series,
        hour_start_utc,
        'dew_point_c' as variable,
        'stuck' as rule,
        'One value repeats for a day and a half, or between leaps.' as detail
    from still
    window same_run as (partition by series, dew_point_c, run)
    qualify
        count(*) over same_run >= 36
        or (count(*) over same_run >= 4 and least(max(step) over same_run, max(next_step) over same_run) > 8)
)

select * from found
where variable is not null
