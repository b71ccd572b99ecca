/*
purpose: A day of {each} readings, after unit errors are corrected, with the statistics that the cleaning rules
    screen. The rules look at single hours only on the days that stand out here.
grain: series, day
for_each: load, weather
columns:
    series: The {load series|weather station}.
    day
    hours
    lowest
    highest
    middle
    readings
    scale
    bend
    repeats
    holds_still
    morning_rise
    day_start
    day_end
    usual_seam
    seam
*/
{% set shortest_stuck_hours = 4 if each == 'load' else 8 %}
with hourly as (
    {{ rescaled_hours(ref('stage.{each}_grid'), ref('stage.{each}_rescaled')) }}
),

profiles as materialized (
    {{ day_profiles('hourly') }}
),

own as (
    select
        series,
        day,
        greatest(highest, -lowest) as size,
        {{ day_ends() }},
        readings[1] as hour_1,
        readings[2] as hour_2,
        readings[23] as hour_23,
        readings[24] as hour_24,
        greatest(
            {% for n in range(2, 24) %}
                abs(2 * readings[{{ n }}] - readings[{{ n - 1 }}] - readings[{{ n + 1 }}]),
            {% endfor %}
            null
        ) as inner_bend,
        -- A bit for each hour that equals the one before.
        (
            0::bigint
            {% for n in range(1, 24) %}
                + if(readings[{{ n + 1 }}] = readings[{{ n }}], {{ 2 ** n }}, 0)
            {% endfor %}
        ) as inner_bits
    from profiles
),

joined as (
    select
        series,
        day,
        day_start,
        day_end,
        morning_rise,
        if(lag(day) over in_time = day - 1, lag(hour_24) over in_time, null) as hour_0,
        if(lead(day) over in_time = day + 1, lead(hour_1) over in_time, null) as hour_25,
        day_start - if(hour_0 is null, null, lag(day_end) over in_time) as mismatch,
        {{ 'nullif(quantile_disc(size, 0.5) over month_around, 0)' if each == 'load' else '1' }} as scale,
        greatest(inner_bend, abs(2 * hour_1 - hour_0 - hour_2), abs(2 * hour_24 - hour_23 - hour_25)) / 2 / scale
            as bend,
        inner_bits + if(hour_1 = hour_0, 1, 0) as bits,
        bits + if(hour_25 = hour_24, (1 + lead(inner_bits) over in_time) << 24, 0) as two_days_bits
    from own
    window
        in_time as (partition by series order by day),
        month_around as (partition by series order by day rows between 15 preceding and 15 following)
),

measures as (
    select
        series,
        day,
        day_start,
        day_end,
        morning_rise,
        scale,
        bend,
        bit_count(bits) as repeats,
        (
            16777215
            {% for n in range(shortest_stuck_hours - 1) %}
                & (two_days_bits >> {{ n }})
            {% endfor %}
        ) > 0 as holds_still,
        median(mismatch / scale) over (partition by series order by day rows between 15 preceding and 15 following)
            as usual_seam,
        mismatch / scale - usual_seam as seam
    from joined
)

select
    *,
    list_median(readings) as middle
from profiles inner join measures using (series, day)
