/*
A part of a file, reduced to meter-days.

A whole day, with a value at every step of one interval, becomes 24 hourly sums. Any other keeps its readings, as
another file may hold the rest of it. So does a day on which the clock changes.
*/
{% set zone = setting('timezone') %}
with listed as materialized (
    select
        *,
        len(codes) as readings,
        1440 // readings as step,
        list_transform(codes, lambda code: {{ code_minute('code') }}) as minutes
    from lists
),

plain_days as (
    select day
    from (select distinct day from listed)
    where
        timezone({{ zone }}, day + interval 25 hour) - timezone({{ zone }}, day - interval 1 hour) = interval 26 hour
),

ordered as (
    select
        *,
        minutes = range(minutes[1], 1440, greatest(step, 1)) as is_in_order,
        case when is_in_order then minutes else list_sort(minutes) end as sorted_minutes,
        case when is_in_order then amounts else list_select(amounts, list_grade_up(codes)) end as sorted_amounts
    from listed
),

judged as (
    select
        *,
        readings in (24, 48, 72, 96, 144, 288)
        and filled = readings
        and sorted_minutes = range(sorted_minutes[1], 1440, greatest(step, 1))
        and day in (select plain_days.day from plain_days) as is_whole
    from ordered
),

summed as (
    select
        *,
        case
            {% for count in (1, 2, 3, 4, 6, 12) %}
                when is_whole and readings = {{ 24 * count }}
                    then list_transform(range(0, {{ 24 * count }}, {{ count }}), lambda at_hour: (
                        {% for each in range(1, count + 1) %}
                            {{ '' if loop.first else '+' }} sorted_amounts[at_hour + {{ each }}]
                        {% endfor %}
                    ){{ ' // ' ~ count if is_power else '' }})
            {% endfor %}
        end as hourly
    from judged
)

select
    meter,
    {{ meter_place('meter') }} as place,
    end_use,
    day,
    readings,
    filled,
    is_bad_value,
    hourly,
    case when is_whole then step end as step,
    is_whole and (sorted_minutes[1] + {{ 1 if is_end_stamped else 0 }}) % step <> 0 as is_straddling,
    case when not is_whole then codes end as codes,
    case when not is_whole then amounts end as amounts
from summed
