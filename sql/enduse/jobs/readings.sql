/*
Each reading of a part of a file, on the project's wall clock. `cells` holds the file's columns under our names.

A reading's minute is one that lies inside its interval: the first, or the last if the file stamps ends.
*/
{% set minutes_before_1970 = 36816480 %}
{% set zone = setting('timezone') %}
{% macro minutes_of(stamp) -%}
    ((epoch_us({{ stamp }}) + {{ minutes_before_1970 * 60000000 + 30000000 }}) // 60000000)
{%- endmacro %}
{% macro local_of(utc) -%}
    timezone({{ zone }}, timezone('UTC', {{ utc }}))
{%- endmacro %}
with
{% if stamp_kind == 'timestamp' and clock == 'local' %}
    timed as (
        select
            *,
            {{ minutes_of('stamp') }} as written,
            written + minutes_after - {{ 1 if is_end_stamped else 0 }} as wall,
            0 as fold
        from cells
    ),
{% else %}
    -- Parsing and time zones are slow, so each distinct stamp is done once.
    stamps as (
        select distinct
            stamp,
            minutes_after
        from cells
    ),

    parsed as (
        select
            *,
            {% if stamp_kind != 'text' %}
                {{ stamp_kind == 'instant' }} as is_instant,
                stamp::timestamp as time_written
            {% elif date_format %}
                {{ '%z' in date_format }} as is_instant,
                try_strptime(regexp_replace(trim(stamp), '([ T])24:00', '\100:00'), {{ date_format }})::timestamp
                + to_days(regexp_matches(stamp, '[ T]24:00')::integer) as time_written
            {% else %}
                regexp_matches(trim(stamp), ':\d\d(\.\d+)? ?(Z|UTC|[+-]\d\d:?(\d\d)?)$') as is_instant,
                case
                    when regexp_full_match(trim(stamp), '\d{4}[-/\d]+([ T][:.\d]+( ?(Z|UTC|[+-]\d\d:?(\d\d)?))?)?')
                        then try_cast(
                            regexp_replace(
                                regexp_replace(trim(stamp), '([ T]\d+:\d\d)($|[^:])', '\1:00\2'), ' ([Z+-])', '\1'
                            ) as timestamptz
                        )::timestamp
                end as time_written
            {% endif %}
        from stamps
    ),

    instants as (
        select
            *,
            {{ minutes_of('time_written') }} as written,
            timestamp '1900-01-01' + to_minutes(written + minutes_after - {{ 1 if is_end_stamped else 0 }}) as inside,
            {% if clock == 'local' %}
                null::timestamp as by_clock,
            {% elif clock == 'standard' %}
                inside - to_minutes(least(
                    {{ zone_offset(zone, "date_trunc('year', inside)") }},
                    {{ zone_offset(zone, "date_trunc('year', inside) + interval 6 month") }}
                )) as by_clock,
            {% elif clock[0] in '+-' %}
                inside - to_minutes({{ clock_offset('(' ~ clock ~ ')', 'inside', 0) }}) as by_clock,
            {% else %}
                timezone('UTC', timezone({{ clock }}, inside)) as by_clock,
            {% endif %}
            if(is_instant, inside, by_clock) as utc
        from parsed
        where year(time_written) between 1900 and 2200
    ),

    walls as (
        select
            stamp,
            minutes_after,
            written,
            coalesce({{ local_of('utc') }}, inside) as wall_time,
            case
                when {{ local_of('utc + interval 1 hour') }} = wall_time then 1
                when {{ local_of('utc - interval 1 hour') }} = wall_time then 2
                else 0
            end as fold
        from instants
    ),

    timed as (
        select
            cells.*,
            walls.written,
            {{ minutes_of('walls.wall_time') }} as wall,
            walls.fold
        from cells
        left join walls using (stamp, minutes_after)
    ),
{% endif %}

dated as (
    select
        *,
        -- Hour 25 stays in the day that the file gives it.
        ({{ 'written' if is_numbered else 'wall - ' ~ hour_shift() }}) // 1440 as day_number
    from timed
)

select
    file_row,
    meter,
    end_use,
    day_number,
    {{ reading_code('wall - ' ~ hour_shift() ~ ' - day_number * 1440', 'fold', 'file_row') }} as code,
    case when value between {{ lowest }} and {{ highest }} then (value * {{ factor }}::double)::bigint end as amount,
    is_unreadable or minutes_after is null or (abs(value) > {{ highest }} and not isnan(value)) as is_bad_value
from dated
