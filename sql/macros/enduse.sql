{# The hours of some local years, with their day type. `years` is a table of them. #}
{% macro local_hours(years) -%}
    with own_span as (
        select
            make_date(min(year), 1, 1) - 2 as first_day,
            make_date(max(year), 12, 31) + 2 as last_day,
            minute(timezone('UTC', timezone({{ setting('timezone') }}, last_day::timestamp))) as grid_minute
        from {{ years }}
    ),

    own_hours as (
        {{ project_hours('own_span') }}
    ),

    own_weekends as (
        select
            year,
            {% if setting('weekend') is not none %}
                {{ setting('weekend') }}::varchar[] as day_names
            {% elif setting('holidays') %}
                list_transform(
                    {{ udf('holidays.weekend_days') }}({{ setting('holidays') }}, year::integer),
                    lambda number: dayname(date '2023-01-01' + number)
                ) as day_names
            {% else %}
                ['Saturday', 'Sunday'] as day_names
            {% endif %}
        from {{ years }}
    )

    select
        hour_start_utc,
        hour_start_local,
        hour_start_local::date as day,
        list_contains(day_names, dayname(hour_start_local)) as is_weekend
    from own_hours
    inner join own_weekends on year(hour_start_local) = own_weekends.year
{%- endmacro %}

{#
    The rows of `wanted`, each with a `count` for its `year`: from `typed`'s rows with the same keys, along straight
    lines between their years and level beyond them. A typed row without a year holds for all.
#}
{% macro count_in_year(wanted, typed, keys, count) -%}
    select
        * exclude (before, after),
        coalesce(
            before.count + (after.count - before.count) * (year - before.year) / nullif(after.year - before.year, 0),
            before.count,
            after.count
        ) as {{ count }}
    from (
        select
            wanted.*,
            max({ 'year': typed.year, 'count': typed.{{ count }} })
            filter (coalesce(typed.year, 0) <= wanted.year) as before,
            min({ 'year': typed.year, 'count': typed.{{ count }} }) filter (typed.year > wanted.year) as after
        from {{ wanted }} as wanted
        inner join {{ typed }} as typed using ({{ keys }})
        group by all
    )
{%- endmacro %}

{# Every hour of the model's years for every stock in a table, with its profile's year_share. #}
{% macro profile_hours(stock_years) -%}
    select
        stock.*,
        calendar.* exclude (year),
        profiles.year_share
    from {{ stock_years }} as stock
    inner join {{ ref('enduse.calendar') }} as calendar on stock.year = calendar.year
    inner join {{ ref('enduse.profiles') }} as profiles
        on
            stock.end_use = profiles.end_use
            and stock.dwelling = profiles.dwelling
            and calendar.month = profiles.month
            and calendar.hour_ending = profiles.hour_ending
            and profiles.profile_day
            = case when stock.shape_basis = 'weather' then calendar.day_of_month else calendar.is_weekend::tinyint end
{%- endmacro %}
