{#
    The rows of a raw table of profiles, each with its `own_month` and `own_hour` on the profile's `own_clock`, and its
    `own_day` if it is dated. A timestamp with an offset is put on the wall clock.
#}
{% macro timed_profiles(profiles) -%}
    with stamped as (
        select
            *,
            coalesce(regexp_matches(timestamp, ':\d\d(\.\d+)? ?(Z|[+-]\d\d(:?\d\d)?)$'), false) as has_offset,
            case
                when has_offset then timezone({{ setting('timezone') }}, try_cast(timestamp as timestamptz))
                else coalesce(try_cast(timestamp as timestamp), date '2001-01-01' + try_cast(timestamp as time))
            end as stamp
        from {{ profiles }}
    )

    select
        *,
        if(has_offset, 'local', clock) as own_clock,
        coalesce(date, if(regexp_matches(timestamp, '\d{4}'), stamp::date, null)) as own_day,
        coalesce(month(own_day), month) as own_month,
        coalesce(hour, hour_ending - 1, hour(stamp)) as own_hour,
        case
            when lower(day_type) in ('off', 'weekend') then true
            when lower(day_type) in ('working', 'weekday') then false
        end as is_day_off
    from stamped
{%- endmacro %}

{# Each dated hour of some timed_profiles. #}
{% macro dated_hours(rows) -%}
    select name as profile, own_day, own_hour, {{ exact_mean('value') }} as value
    from {{ rows }}
    where own_day is not null and value is not null
    group by all
{%- endmacro %}

{# Each profile's mean by month, type of day and hour. A row without a month or a type serves them all. #}
{% macro profile_means(rows) -%}
    select name as profile, months.own_month, types.is_day_off, own_hour, {{ exact_mean('value') }} as value
    from (
        select
            name, own_hour, value,
            unnest(if(own_month is null, range(1, 13), [own_month])) as own_month,
            if(is_day_off is null, [false, true], [is_day_off]) as day_types
        from {{ rows }}
        where value is not null
    ) as months
    cross join unnest(months.day_types) as types (is_day_off)
    group by all
{%- endmacro %}

{% macro profile_clocks(rows) -%}
    select name as profile, min(own_clock) as own_clock from {{ rows }} group by all
{%- endmacro %}

{# An hour's start on a profile's clock. #}
{% macro on_own_clock() -%}
    case own_clock when 'local' then hour_start_local when 'standard' then hour_start_standard else hour_start_utc end
{%- endmacro %}
