{# Straight lines through some points, in order, and level beyond their ends. #}
{% macro along(xs, ys, x) -%}
    list_transform(
        [len(list_filter({{ xs }}, lambda knot: knot <= {{ x }}))],
        lambda i: coalesce(
            {{ ys }}[i] + ({{ ys }}[i + 1] - {{ ys }}[i]) * ({{ x }} - {{ xs }}[i]) / ({{ xs }}[i + 1] - {{ xs }}[i]),
            {{ ys }}[greatest(i, 1)]
        )
    )[1]
{%- endmacro %}

{# A path's amount in a year: 0 before its first. One without years is 0 in the history, if `is_past`. #}
{% macro path_amount(prefix, year, is_past='false') -%}
    case
        when coalesce({{ year }} < {{ prefix }}years[1], {{ is_past }}) then 0
        else {{ along(prefix ~ 'years', prefix ~ 'amounts', year) }}
    end
{%- endmacro %}

{# A raw table of layers, with the project's only series where none was named. Unknown series are left out. #}
{% macro in_series(table) -%}
    (
        select listed.* exclude (series), spans.* exclude (is_only)
        from {{ ref(table) }} as listed
        inner join {{ ref('core.layer_series') }} as spans on coalesce(listed.series = spans.series, spans.is_only)
    )
{%- endmacro %}

{# core.load_hourly as the fits see it: with the output of installed solar added back. #}
{% macro gross_load() -%}
    {% if has('climate.past_solar') %}
        (
            select loads.* replace (loads.load_mw + coalesce(solar.solar_mw, 0) as load_mw)
            from {{ ref('core.load_hourly') }} as loads
            left join {{ ref('climate.past_solar') }} as solar using (series, hour_start_utc)
        )
    {%- else -%}
        {{ ref('core.load_hourly') }}
    {%- endif %}
{%- endmacro %}

{# Rows with a `series` and an `hour_start_utc`, less what installed solar made in those hours. #}
{% macro less_past_solar(hours, columns) -%}
    {% if has('climate.past_solar') %}
        select listed.* replace (
            {% for column in columns %}
                listed.{{ column }} - coalesce(solar.solar_mw, 0) as {{ column }},
            {% endfor %}
        )
        from {{ hours }} as listed
        left join {{ ref('climate.past_solar') }} as solar using (series, hour_start_utc)
    {% else %}
        select * from {{ hours }}
    {% endif %}
{%- endmacro %}

{# A day's 24 values by `hour_of_day`, in a query grouped by day. The hour that clocks skip takes its neighbour's. #}
{% macro day_list(value) -%}
    [
        {% for hour in range(24) %}
            coalesce(
                max(case when hour_of_day = {{ hour }} then {{ value }} end),
                max(case when hour_of_day = {{ hour - 1 if hour else 1 }} then {{ value }} end),
                0
            ),
        {% endfor %}
    ]
{%- endmacro %}

