{#
    Every hour from `first_day` to `last_day` of a one-row table, with its local and standard time.

    DuckDB gives a zone's offset but not whether it is daylight time. An offset counts as standard unless a lower
    one holds both in the year before and in the year after, so a lasting change of zone is not daylight time.
#}
{% macro project_hours(span) -%}
    with span_days as (
        select unnest(generate_series(first_day - 370, last_day + 370, interval 1 day)) as day_utc
        from {{ span }}
    ),

    day_offsets as (
        select day_utc, {{ zone_offset(setting('timezone'), 'day_utc') }} as day_offset
        from span_days
    ),

    standard_offsets as (
        select
            day_utc,
            if(lead(day_offset) over (order by day_utc) = day_offset, day_offset, null) as steady_offset,
            greatest(
                min(day_offset) over (order by day_utc rows between 365 preceding and current row),
                min(day_offset) over (order by day_utc rows between current row and 365 following)
            ) as standard_offset
        from day_offsets
    ),

    grid_hours as (
        select day_utc + to_minutes(60 * each_hour + grid_minute) as hour_start_utc, steady_offset, standard_offset
        from standard_offsets, range(24) as day_hours (each_hour), {{ span }}
        where day_utc between first_day and last_day
    ),

    -- Looking up an offset is slow, so it is done by the hour only on the days when it changes.
    hour_offsets as (
        select *, coalesce(steady_offset, {{ zone_offset(setting('timezone'), 'hour_start_utc') }}) as local_offset
        from grid_hours
    )

    select
        hour_start_utc,
        hour_start_utc + to_minutes(local_offset) as hour_start_local,
        hour_start_utc + to_minutes(least(local_offset, standard_offset)) as hour_start_standard
    from hour_offsets
{%- endmacro %}

{# The days of a year's weekend, as a list of dayofweek() numbers. #}
{% macro weekend_days(year) -%}
    {%- if setting('weekend') is not none -%}
        list_transform(
            {{ setting('weekend') }}::varchar[],
            lambda name: list_position(['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'], name[:3]) % 7
        )
    {%- elif setting('holidays') -%}
        {{ udf('holidays.weekend_days') }}({{ setting('holidays') }}, {{ year }}::integer)
    {%- else -%}
        [0, 6]
    {%- endif -%}
{%- endmacro %}

{# The hours of some local years that core.calendar_hour may lack, with their day type. `years` is a table of them. #}
{% macro local_hours(years) -%}
    with own_span as (
        select
            make_date(min(year), 1, 1) - 2 as first_day,
            make_date(max(year), 12, 31) + 2 as last_day,
            minute({{ local_to_utc('last_day') }}) as grid_minute
        from {{ years }}
    ),

    own_weekends as (
        select year, {{ weekend_days('year') }} as days_off from {{ years }}
    )

    select
        hour_start_utc,
        hour_start_local,
        hour_start_local::date as day,
        list_contains(days_off, dayofweek(hour_start_local)) as is_weekend
    from ({{ project_hours('own_span') }})
    inner join own_weekends on year(hour_start_local) = own_weekends.year
{%- endmacro %}

{% macro week_start(day) -%}
    (({{ day }})::date - dayofweek({{ day }})::integer)
{%- endmacro %}

{# The days of a month in a common year. #}
{% macro common_days(month) -%}
    day(last_day(make_date(2001, ({{ month }})::integer, 1)))
{%- endmacro %}

{% macro calendar_hours(year) -%}
    (24 * dayofyear(make_date({{ year }}, 12, 31)))
{%- endmacro %}

{# Each month's periods: itself, its season and the year. #}
{% macro periods_of(seasons) -%}
    (
        select *, count(*) over (partition by period) as period_months
        from (
            select
                month,
                unnest([printf('%02d', month), season, 'annual']) as period,
                unnest([0, year_offset, 0]) as year_offset
            from {{ seasons }}
        )
    )
{%- endmacro %}

{# Whether a year is in the span entered under a key, if there is one. #}
{% macro is_in_span(year, key) -%}
    {%- set span = setting(key) -%}
    ({{ year ~ ' between ' ~ span[0] ~ ' and ' ~ span[1] if span else 'true' }})
{%- endmacro %}
