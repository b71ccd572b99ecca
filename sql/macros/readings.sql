{#
    Placing readings in time, for load and weather alike. `key` is the column that names a series or a station.

    A reading's `label` is the start of its interval as its file would have it, on the file's clock. Away from a
    clock change, UTC is the label less the day's offset. Near one, each file and series gets a `cut_label`:
    labels before it take the old offset, those after it the new one, and the label at the cut either stands
    for no hour (spring) or for two (autumn).
#}

{# Raw rows with their labels, and the change that each is near, if any. Few are near one, and they are found fast. #}
{% macro with_labels(readings, files, clock_days, near_only=false) -%}
    select
        readings.*,
        files.clock,
        files.stamped,
        files.unit,
        files.scale,
        {{ seconds_on('readings.stamp', "coalesce(
            3600 * (readings.hour_ending::bigint - 1),
            coalesce(readings.minutes::bigint, 60)
            * case files.stamped when 'end' then -60 when 'middle' then -30 else 0 end
        )") }} as label,
        coalesce(readings.utc_offset_minutes, clock_days.offset_minutes) as offset_minutes,
        case when readings.utc_offset_minutes is null then clock_days.change_utc end as change_utc
    from {{ readings }} as readings
    inner join {{ files }} as files on readings.file_id = files.file_id
    inner join {{ clock_days }} as clock_days
        on files.clock = clock_days.clock and readings.stamp::date = clock_days.day
        {{ 'and clock_days.change_utc is not null' if near_only else '' }}
{%- endmacro %}

{# The whole hours from a label to a reading's. #}
{% macro hours_past(label) -%}
    case
        when readings.minutes is null then date_diff('hour', {{ label }}, {{ hour_label('readings.label') }})
        else floor(date_diff('second', {{ label }}, readings.label) / 3600)::bigint
    end
{%- endmacro %}

{#
    Every hourly reading, or every other one, with its instant and the nearest hour. One that is summed or shared
    over two hours appears twice; a void one not at all. The first of `values` is the one that conventions go by.
#}
{% macro readings_in_utc(
    readings, files, clock_conventions, clock_days, clock_changes, reading_span, key, values, hourly=true
) -%}
    {% set wanted = 'readings.minutes is ' ~ ('null' if hourly else 'not null') %}
    with near as (
        select
            readings.*,
            conventions.convention,
            changes.shift_hours,
            changes.old_offset_minutes,
            changes.new_offset_minutes,
            {{ hours_past('conventions.cut_label') }} as past_cut,
            row_number() over (
                partition by readings.file_id, readings.{{ key }}, readings.label
                order by
                    readings.is_repeat is true,
                    conventions.value_order * readings.{{ values.split(',')[0] }},
                    case when conventions.is_newest_first then -1 else 1 end * readings.file_row
            ) as occurrence
        from ({{ with_labels(readings, files, clock_days, near_only=true) }} where {{ wanted }}) as readings
        inner join {{ clock_changes }} as changes
            on readings.clock = changes.clock and readings.change_utc = changes.change_utc
        inner join {{ clock_conventions }} as conventions
            on readings.file_id = conventions.file_id
            and readings.{{ key }} = conventions.{{ key }}
            and readings.change_utc = conventions.change_utc
        where readings.hour_ending is distinct from 25 or (
            conventions.convention = 'numbered' and changes.shift_hours < 0
            and date_trunc('hour', readings.label) = conventions.cut_label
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
                when convention = 'exact' and occurrence % 2 = 1 and is_repeat is not true then [old_offset_minutes]
                else [new_offset_minutes]
            end as offsets
        from near
    ),

    placed as (
        select
            file_id, file_row, {{ key }}, unit, scale, stamped, minutes, {{ values }},
            {{ seconds_on('label', '-60 * offset_minutes::bigint') }} as instant,
            'measured' as quality
        from ({{ with_labels(readings, files, clock_days) }} where {{ wanted }})
        where change_utc is null and hour_ending is distinct from 25
        union all
        select
            file_id, file_row, {{ key }}, unit, scale, stamped, minutes, {{ values }},
            label - to_minutes(unnest(offsets)) as instant,
            case when len(offsets) = 2 then 'clock_' || convention else 'measured' end as quality
        from near_offsets
    )

    select placed.*, span.grid_minute, {{ snap_to_grid('placed.instant', 'span.grid_minute') }} as hour_start_utc
    from placed
    cross join {{ reading_span }} as span
{%- endmacro %}

{# The local day of a daily reading. In UTC its midnight may fall on the date before, and be an hour out in summer. #}
{% macro day_of_reading() -%}
    (case when utc_offset_minutes is null then stamp else {{ on_wall_clock('stamp') }} + interval 1 hour end)::date
{%- endmacro %}

{% macro weather_variables() -%}
    temperature, dew_point, wet_bulb, humidity, wind, total_solar, direct_solar
{%- endmacro %}
