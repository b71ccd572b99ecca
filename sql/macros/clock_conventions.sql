{#
    How each file wrote each clock change. `position` counts hours from the first label after the last old hour:
    in New York it is 0 for 02:00, which spring skips, and -1 for 01:00, which autumn repeats.
    Zeros, sums and made-up values are looked for only if the reading is `additive`, as load is.
#}
{% macro clock_conventions(kind, key, value, additive) -%}
    with near as (
        select
            readings.*,
            changes.shift_hours,
            changes.next_label,
            date_trunc('day', changes.next_label + to_hours(least(changes.shift_hours, 0))) as change_day,
            {{ hours_past('changes.next_label') }} as position,
            {{ value }} as reading,
            {{ value }} is not null {{ 'and ' ~ value ~ ' <> 0' if additive else '' }} as is_usable
        from ({{ labelled_readings(kind, near_only=true) }}) as readings
        inner join {{ ref('stage.clock_changes') }} as changes
            on readings.clock = changes.clock and readings.change_utc = changes.change_utc
    ),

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
            {% for position in range(-3, 2) %}
                max(reading) filter (position = {{ position }} and hour_ending is distinct from 25)
                    as "value {{ position|string }}",
                count(*) filter (position = {{ position }} and hour_ending is distinct from 25)
                    as "rows {{ position|string }}",
                count(*) filter (position = {{ position }} and is_usable) > 0 as "usable {{ position|string }}",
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
            if(abs(row_order) < 0.85, sign("value 0" - "value -2"), 0) as value_order,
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
            greatest(1e-4 * usual_size, if("value -1" = round("value -1"), 0.5, 0)) as rounding,
            least(abs("value -1" - ("value -2" + "value 0") / 2), abs("value -1" - "value -2")) as "miss -1",
            least(abs("value 0" - ("value -1" + "value 1") / 2), abs("value 0" - "value 1")) as "miss 0",
            {% for position in (-2, -1, 0) %}
                abs("value {{ position|string }}") / nullif(usual_size, 0) as "ratio {{ position|string }}",
            {% endfor %}
        from evidence
    ),

    decided as (
        select
            *,
            case
                when shift_hours = 0 then ('exact', 0)
                when step is not null and shift_hours > 0 then
                    case
                        when not "usable 0" or ends_on_new_clock then ('exact', 0)
                        when not "usable -1" then ('exact', -1)
                        when ends_at_23 then ('numbered', date_diff('hour', next_label, change_day) + 23)
                        else ('assumed', 0)
                    end
                when step is not null and size_25 is null then
                    case
                        when ends_on_new_clock or "rows -1" = 0 then ('exact', shift_hours)
                        when "rows -1" > 1.4 * greatest(least("rows -3", "rows 1"), 1) then ('exact', shift_hours)
                        when "rows 0" > 1.7 * "rows -1" and step > 0 then ('exact', 0)
                        {% if additive %}
                            when "ratio -1" > 1.5 then ('split', shift_hours)
                        {% endif %}
                        else ('shared', shift_hours)
                    end
                when shift_hours > 0 then
                    case
                        when not "usable 0" or shift_hours > 1 then (if("rows 0" = 0, 'exact', 'dropped'), 0)
                        when not "usable -1" then (if("rows -1" = 0, 'exact', 'dropped'), -1)
                        {% if additive %}
                            when "value -2" = 0 then ('dropped', -2)
                            when "value 1" = 0 then ('dropped', 1)
                        {% endif %}
                        when ends_at_23 then ('numbered', date_diff('hour', next_label, change_day) + 23)
                        {% if additive %}
                            when "miss -1" <= rounding and "miss 0" <= rounding then ('made_up', usual_void)
                            when "miss -1" <= rounding then ('made_up', -1)
                            when "miss 0" <= rounding then ('made_up', 0)
                            when abs("ratio -1" - 1) > 0.25 + abs("ratio 0" - 1) then ('made_up', -1)
                            when abs("ratio 0" - 1) > 0.25 + abs("ratio -1" - 1) then ('made_up', 0)
                        {% endif %}
                        else ('assumed', usual_void)
                    end
                when shift_hours = -1 and "rows -1" > greatest("rows -3", 1) then ('exact', -1)
                when shift_hours = -1 and "rows -2" > greatest("rows -3", 1) then ('exact', -2)
                when shift_hours = -1 and "rows 0" > greatest("rows -3", 1) then ('exact', 0)
                when "rows -1" > 1 and shift_hours < -1 then ('exact', shift_hours)
                -- Some files put the day's total in hour 25.
                when size_25 is not null {{ 'and size_25 < 5 * largest_size' if additive else '' }}
                    then ('numbered', date_diff('hour', next_label, change_day) + 24)
                {% if additive %}
                    when "ratio -1" > 1.5 then ('split', shift_hours)
                    when "ratio -2" > 1.7 and shift_hours = -1 then ('split', -2)
                    when "ratio 0" > 1.7 and shift_hours = -1 then ('split', 0)
                {% endif %}
                else (if("rows -1" = 0, 'exact', 'shared'), shift_hours)
            end::struct(convention varchar, cut integer) as decision
        from measures
    )

    select
        file_id,
        {{ key }},
        change_utc,
        shift_hours,
        decision.convention,
        next_label + to_minutes(60 * decision.cut - if(ends_on_new_clock, step, 0)) as cut_label,
        is_newest_first,
        value_order,
        file_row
    from decided
{%- endmacro %}
