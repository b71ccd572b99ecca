/*
purpose: How a {each} file records one daylight-saving change, judged from its rows. {For example, a file with 24 rows
    every day may hold a zero for the hour that spring skips|Temperatures are never split, and a zero is a reading}.
grain: file_id, {series|station}, change_utc
for_each: load, weather
columns:
    file_id
    {series|station}
    change_utc
    shift_hours integer: 1 in spring, -1 in autumn.
    convention varchar: exact (a row for each real hour), numbered (1 to 23, or 1 to 25), dropped (a zero or blank
        for the skipped hour), made_up (an invented value for it), assumed (a value for it that looks real),
        split (two hours summed) or shared (two hours averaged, or one lost).
    cut_label timestamp: The start, on the file's clock, of the row that stands for no hour or for two.
    is_newest_first boolean: Whether the file runs backwards here.
    value_order integer: Where rows are shuffled, 1 if the lower of a repeated hour's values is taken to come first,
        and -1 if the higher. Otherwise 0.
    file_row: A row at the change.
*/
{% set additive = each == 'load' %}
{% set key, value = ('series', 'value_as_read') if additive else ('station', 'temperature') %}
with labelled as (
    {{ with_labels(ref('raw.{each}'), ref('raw.{each}_files'), ref('stage.clock_days'), near_only=true) }}
),

-- `position` counts hours from the first label after the last old hour. In New York it is 0 for 02:00, which spring
-- skips, and -1 for 01:00, which autumn repeats. Only load is searched for zeros, sums and made-up values.
near as (
    select
        readings.*,
        changes.shift_hours,
        changes.next_label,
        date_trunc('day', changes.next_label + to_hours(least(changes.shift_hours, 0))) as change_day,
        {{ hours_past('changes.next_label') }} as position,
        {{ value }} as reading,
        {{ value }} is not null {{ 'and ' ~ value ~ ' <> 0' if additive else '' }} as is_usable
    from labelled as readings
    inner join {{ ref('stage.clock_changes') }} as changes
        on readings.clock = changes.clock and readings.change_utc = changes.change_utc
),

-- A name that ends in m1 is for position -1, and one in p1 for position 1.
evidence as (
    select
        file_id,
        {{ key }},
        change_utc,
        any_value(shift_hours) as shift_hours,
        any_value(next_label) as next_label,
        any_value(change_day) as change_day,
        -- A spring file is expected to void the row whose stamp the clock skips.
        if(any_value(stamped) = 'end', -1, 0) as usual_void,
        {% for name, position in (('m3', -3), ('m2', -2), ('m1', -1), ('0', 0), ('p1', 1)) %}
            max(reading) filter (position = {{ position }} and hour_ending is distinct from 25)
                as value_{{ name }},
            count(*) filter (position = {{ position }} and hour_ending is distinct from 25)
                as rows_{{ name }},
            count(*) filter (position = {{ position }} and is_usable) > 0 as usable_{{ name }},
        {% endfor %}
        abs(median(reading) filter (position between shift_hours - 3 and 2 and is_usable)) as usual_size,
        count(*) filter (stamp::date = change_day and hour_ending = 23 and is_usable) > 0
        and count(*) filter (stamp::date = change_day and hour_ending = 24 and is_usable) = 0
            as ends_at_23,
        max(abs(reading)) filter (stamp::date = change_day and hour_ending = 25 and is_usable) as size_25,
        max(abs(reading)) filter (stamp::date = change_day and hour_ending < 25) as largest_size,
        corr(file_row, position) filter (position between -2 and 3) as row_order,
        coalesce(row_order < -0.85, false) as is_newest_first,
        -- In shuffled rows, the two of a repeated hour are put in the order that follows the hours around them.
        if(abs(row_order) < 0.85, sign(value_0 - value_m2), 0) as value_order,
        max(minutes) as step,
        -- An interval that ends as the clock changes may be stamped on the new clock.
        count(*) filter (is_usable and label = next_label - to_minutes(minutes)) as rows_ending_old,
        count(*) filter (is_usable and label = next_label + to_minutes(60 * shift_hours - minutes))
            as rows_ending_new,
        any_value(stamped) = 'end' and count(hour_ending) = 0
        and rows_ending_new > rows_ending_old as ends_on_new_clock,
        arg_min(file_row, (abs(position + 0.6), file_row)) as file_row
    from near
    group by all
),

measures as (
    select
        *,
        -- A made-up hour is the mean of its neighbours, or a copy of one, to the file's rounding.
        greatest(1e-4 * usual_size, if(value_m1 = round(value_m1), 0.5, 0)) as rounding,
        least(abs(value_m1 - (value_m2 + value_0) / 2), abs(value_m1 - value_m2)) as miss_m1,
        {% for name in ('m2', 'm1', '0') %}
            abs(value_{{ name }}) / nullif(usual_size, 0) as ratio_{{ name }},
        {% endfor %}
        least(abs(value_0 - (value_m1 + value_p1) / 2), abs(value_0 - value_p1)) as miss_0
    from evidence
),

decided as (
    select
        *,
        case
            when shift_hours = 0 then ('exact', 0)
            when step is not null and shift_hours > 0
                then
                    case
                        when not usable_0 or ends_on_new_clock then ('exact', 0)
                        when not usable_m1 then ('exact', -1)
                        when ends_at_23 then ('numbered', date_diff('hour', next_label, change_day) + 23)
                        else ('assumed', 0)
                    end
            when step is not null and size_25 is null
                then
                    case
                        when ends_on_new_clock or rows_m1 = 0 then ('exact', shift_hours)
                        when rows_m1 > 1.4 * greatest(least(rows_m3, rows_p1), 1) then ('exact', shift_hours)
                        when rows_0 > 1.7 * rows_m1 and step > 0 then ('exact', 0)
                        {% if additive %}
                            when ratio_m1 > 1.5 then ('split', shift_hours)
                        {% endif %}
                        else ('shared', shift_hours)
                    end
            when shift_hours > 0
                then
                    case
                        when not usable_0 or shift_hours > 1 then (if(rows_0 = 0, 'exact', 'dropped'), 0)
                        when not usable_m1 then (if(rows_m1 = 0, 'exact', 'dropped'), -1)
                        {% if additive %}
                            when value_m2 = 0 then ('dropped', -2)
                            when value_p1 = 0 then ('dropped', 1)
                        {% endif %}
                        when ends_at_23 then ('numbered', date_diff('hour', next_label, change_day) + 23)
                        {% if additive %}
                            when miss_m1 <= rounding and miss_0 <= rounding then ('made_up', usual_void)
                            when miss_m1 <= rounding then ('made_up', -1)
                            when miss_0 <= rounding then ('made_up', 0)
                            when abs(ratio_m1 - 1) > 0.25 + abs(ratio_0 - 1) then ('made_up', -1)
                            when abs(ratio_0 - 1) > 0.25 + abs(ratio_m1 - 1) then ('made_up', 0)
                        {% endif %}
                        else ('assumed', usual_void)
                    end
            when shift_hours = -1 and rows_m1 > greatest(rows_m3, 1) then ('exact', -1)
            when shift_hours = -1 and rows_m2 > greatest(rows_m3, 1) then ('exact', -2)
            when shift_hours = -1 and rows_0 > greatest(rows_m3, 1) then ('exact', 0)
            when rows_m1 > 1 and shift_hours < -1 then ('exact', shift_hours)
            -- Some files put the day's total in hour 25.
            when size_25 is not null {{ 'and size_25 < 5 * largest_size' if additive else '' }}
                then ('numbered', date_diff('hour', next_label, change_day) + 24)
            {% if additive %}
                when ratio_m1 > 1.5 then ('split', shift_hours)
                when ratio_m2 > 1.7 and shift_hours = -1 then ('split', -2)
                when ratio_0 > 1.7 and shift_hours = -1 then ('split', 0)
            {% endif %}
            else (if(rows_m1 = 0, 'exact', 'shared'), shift_hours)
        end::struct(convention varchar, cut integer) as decision
    from measures
)

select
    file_id,
    {{ key }},
    change_utc,
    shift_hours,
    decision['convention'] as convention,
    next_label + to_minutes(60 * decision['cut'] - if(ends_on_new_clock, step, 0)) as cut_label,
    is_newest_first,
    value_order,
    file_row
from decided
