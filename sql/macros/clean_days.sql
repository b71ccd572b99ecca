{#
    Days of readings. In the cleaning tables `kind` is 'load' or 'weather', `series` names a series or a station, and
    `reading` is load in MW or dry-bulb temperature in C. An argument named like a stage table, such as `grid`, is it.
#}

{% macro main_variable(kind) -%}
    {{ 'load_mw' if kind == 'load' else 'temp_c' }}
{%- endmacro %}

{# Most days arrive whole and in order, and need no sorting. #}
{% macro day_profiles(hours) -%}
    select
        * exclude (given, places),
        case
            when places = range(24)::tinyint[] then given
            else [list_max(list_where(given, [place = each for place in places])) for each in range(24)]
        end as readings
    from (
        select
            series, day, count(*) as hours, min(reading) as lowest, max(reading) as highest,
            list(reading) as given, list(hour_of_day) as places
        from {{ hours }}
        where reading is not null
        group by series, day
    )
{%- endmacro %}

{# A day's first and last hours, carried on to midnight, where days that belong together meet; and its morning rise. #}
{% macro day_ends() -%}
    1.5 * readings[1] - 0.5 * readings[2] as day_start,
    1.5 * readings[24] - 0.5 * readings[23] as day_end,
    readings[8] - readings[5] as morning_rise
{%- endmacro %}

{#
    The ninth decile of a sorted list; in a short one, a lower rank, so that two faulty days can't set it. With a `cap`,
    it is at most that many times the upper quartile, so that a dozen can't either.
#}
{% macro upper_decile(sorted, cap=none) -%}
    {% set count = 'len(' ~ sorted ~ ')' %}
    least(
        {{ sorted }}[greatest(least((9 * {{ count }} + 9) // 10, {{ count }} - 2), ({{ count }} + 1) // 2)]
        {% if cap %}, nullif({{ cap }} * {{ sorted }}[(3 * {{ count }} + 3) // 4], 0){% endif %}
    )
{%- endmacro %}

{# The hours of some days, or of all, with unit errors corrected. #}
{% macro rescaled_hours(grid, rescaled, days=none) -%}
    select series, hour_start_utc, day, hour_of_day, coalesce(rescaled.replacement, grid.reading) as reading
    from {{ grid }} as grid
    {% if days %}semi join {{ days }} using (series, day){% endif %}
    left join {{ rescaled }} as rescaled using (series, hour_start_utc)
{%- endmacro %}

{# Some days, and those on either side. #}
{% macro with_next_days(days) -%}
    (select series, day + unnest([-1, 0, 1]) as day from {{ days }})
{%- endmacro %}

{# The same value for all the hours of an unbroken run that share some keys. #}
{% macro run_of(keys, hour='hour_start_utc') -%}
    {{ hour }} - to_hours(row_number() over (partition by {{ keys }} order by {{ hour }}))
{%- endmacro %}
