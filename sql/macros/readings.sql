{#
    Placing readings in time, for load and weather alike. `kind` is 'load' or 'weather', and `key` is the column
    that names a series or a station.

    A reading's `label` is the start of its hour as its file would have it, on the file's clock. Away from a
    clock change, UTC is the label less the day's offset. Near one, each file and series gets a `cut_label`:
    labels before it take the old offset, those after it the new one, and the label at the cut either stands
    for no hour (spring) or for two (autumn).
#}

{# Raw rows with their labels, and the change that each is near, if any. #}
{% macro labelled_readings(kind) -%}
    select
        readings.*,
        files.clock,
        files.stamped,
        files.unit,
        case
            when readings.hour_ending is not null
                then date_trunc('day', readings.stamp) + to_hours(readings.hour_ending - 1)
            else readings.stamp - to_hours((files.stamped = 'end')::integer)
        end as label,
        coalesce(readings.utc_offset_minutes, clock_days.offset_minutes) as offset_minutes,
        case when readings.utc_offset_minutes is null then clock_days.change_utc end as change_utc
    from {{ ref('raw.' ~ kind) }} as readings
    inner join {{ ref('raw.' ~ kind ~ '_files') }} as files on readings.file_id = files.file_id
    inner join {{ ref('stage.clock_days') }} as clock_days
        on files.clock = clock_days.clock and readings.stamp::date = clock_days.day
{%- endmacro %}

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
            date_diff('hour', changes.next_label, {{ hour_label('readings.label') }}) as position,
            {{ value }} as reading,
            {{ value }} is not null {{ 'and ' ~ value ~ ' <> 0' if additive else '' }} as is_usable
        from ({{ labelled_readings(kind) }}) as readings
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
            coalesce(corr(file_row, position) < -0.5, false) as is_newest_first,
            min(file_row) as first_row,
            arg_min(file_row, (abs(position + 0.6), file_row)) as file_row
        from near
        group by all
        having min(position) < greatest(any_value(shift_hours), 0) + 24 and max(position) >= -24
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
        next_label + to_hours(decision.cut) as cut_label,
        is_newest_first,
        file_row
    from decided
{%- endmacro %}

{# Every reading with its hour. One that is summed or shared over two hours appears twice; a void one not at all. #}
{% macro placed_readings(kind, key, values) -%}
    with readings as not materialized ({{ labelled_readings(kind) }}),

    near as (
        select
            readings.*,
            conventions.convention,
            changes.shift_hours,
            changes.old_offset_minutes,
            changes.new_offset_minutes,
            date_diff('hour', conventions.cut_label, {{ hour_label('readings.label') }}) as past_cut,
            row_number() over (
                partition by readings.file_id, readings.{{ key }}, readings.label
                order by case when conventions.is_newest_first then -1 else 1 end * readings.file_row
            ) as occurrence
        from readings
        inner join {{ ref('stage.clock_changes') }} as changes
            on readings.clock = changes.clock and readings.change_utc = changes.change_utc
        inner join {{ ref('stage.' ~ kind ~ '_clock_conventions') }} as conventions
            on readings.file_id = conventions.file_id
            and readings.{{ key }} = conventions.{{ key }}
            and readings.change_utc = conventions.change_utc
        where readings.hour_ending is distinct from 25 or (
            conventions.convention = 'numbered' and changes.shift_hours < 0
            and readings.label = conventions.cut_label
        )
    ),

    near_offsets as (
        select
            *,
            past_cut >= 0 and past_cut < abs(shift_hours) as is_at_cut,
            case
                when past_cut < 0 or hour_ending = 25 then [old_offset_minutes]
                when not is_at_cut then [new_offset_minutes]
                when shift_hours > 0 then []
                when convention in ('split', 'shared') then [old_offset_minutes, new_offset_minutes]
                when convention = 'exact' and occurrence % 2 = 1 then [old_offset_minutes]
                else [new_offset_minutes]
            end as offsets
        from near
    ),

    placed as (
        select
            file_id, file_row, {{ key }}, unit, {{ values }},
            label - to_minutes(offset_minutes) as instant,
            'measured' as quality
        from readings
        where change_utc is null and hour_ending is distinct from 25
        union all
        select
            file_id, file_row, {{ key }}, unit, {{ values }},
            label - to_minutes(unnest(offsets)) as instant,
            case when len(offsets) = 2 then 'clock_' || convention else 'measured' end as quality
        from near_offsets
    )

    select placed.*, {{ snap_to_grid('placed.instant', 'span.grid_minute') }} as hour_start_utc
    from placed
    cross join {{ ref('stage.reading_span') }} as span
{%- endmacro %}

{# The kinds of hourly reading that the project has; without any, the model is skipped. #}
{% macro for_each_kind() -%}
    {{ need(has('raw.load') or has('raw.weather'), 'a [[load]] source') }}
    {% for kind in ('load', 'weather') if has('raw.' ~ kind) %}
        {{ 'union all' if not loop.first else '' }}
        {{ caller(kind) }}
    {% endfor %}
{%- endmacro %}
