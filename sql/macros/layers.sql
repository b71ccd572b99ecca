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

{# Some `layers`, each with the `spans` of its series: the only one, if it names none. Unknown series are left out. #}
{% macro with_series(layers, spans) -%}
    (
        select listed.* exclude (series), spans.* exclude (is_only)
        from {{ layers }} as listed
        inner join {{ spans }} as spans on coalesce(listed.series = spans.series, spans.is_only)
    )
{%- endmacro %}

{# Hourly `loads` with the output of installed `solar` added back, if there is any. #}
{% macro gross_of_solar(loads, solar) -%}
    {% if solar %}
        (
            select loads.* replace (loads.load_mw + coalesce(solar.solar_mw, 0) as load_mw)
            from {{ loads }} as loads
            left join {{ solar }} as solar using (series, hour_start_utc)
        )
    {%- else -%}
        {{ loads }}
    {%- endif %}
{%- endmacro %}

{# Some `hours` with the output of installed `solar` taken off their `columns`, if there is any. #}
{% macro net_of_solar(hours, solar, columns) -%}
    {% if solar %}
        (
            select listed.* replace (
                {% for column in columns %}
                    listed.{{ column }} - coalesce(solar.solar_mw, 0) as {{ column }},
                {% endfor %}
            )
            from {{ hours }} as listed
            left join {{ solar }} as solar using (series, hour_start_utc)
        )
    {%- else -%}
        {{ hours }}
    {%- endif %}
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

