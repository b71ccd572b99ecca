/*
purpose: The thresholds by which a {load series|weather station} is cleaned, from the spread of its own days. Floors
    apply to very smooth data: a jump is at least {10% of the usual daily peak|8 C}, and a stuck run at least {4|12}
    hours.
grain: series
for_each: load, weather
columns:
    series: The {load series|weather station}.
    days integer: The days that have a reading.
    jump_limit
    seam_spread
    stuck_hours
    usual_high
*/
{% set least_jump, least_seam, least_stuck_hours = (0.1, 0.002, 4) if each == 'load' else (8, 0.3, 12) %}
with days as (
    select
        series,
        bend,
        abs(seam) as seam,
        greatest(highest, -lowest) as high,
        -- A long stuck run counts once, so that it can't pass for a habit.
        if(
            repeats = hours and lag(lowest = highest) over (partition by series order by day),
            null, repeats / greatest(hours, 2)
        ) as repeat
    from {{ ref('stage.{each}_days') }}
),

sorted as (
    select
        {% for name in ('bend', 'seam', 'high', 'repeat') %}
            list_sort(list({{ name }}) filter ({{ name }} is not null)) as {{ name }}s,
        {% endfor %}
        series
    from days
    group by series
)

select
    series,
    len(highs) as days,
    {{ upper_decile('bends', cap=2) }} as usual_bend,
    if(usual_bend is null and {{ each == 'load' }}, null, greatest(3 * usual_bend, {{ least_jump }}))
        as jump_limit,
    greatest({{ upper_decile('seams', cap=2.5) }} / 1.645, {{ least_seam }}) as seam_spread,
    least({{ upper_decile('repeats') }} + 0.02, 0.999) as repeat_chance,
    greatest(1 + ceil(ln(1e-6) / ln(repeat_chance)), {{ least_stuck_hours }}) as stuck_hours,
    {{ upper_decile('highs') }} as usual_high
from sorted
