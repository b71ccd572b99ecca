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

{# Skips a model where no plan can leave the level that the weather model and the keys under [forecast] give. #}
{% macro need_followed_plans() -%}
    {% set typed = setting('plan').values() | reject('in', (none, {}, '', 'base', 'normal')) | list %}
    {% set has_own = typed or setting('scenario') | length > 1 or has('raw.plan_target_files') %}
    {{ need(
        not fold() and (has_own or has('sales.sales_total') or has('plan.design_peak') or has('peaks.seasonal_peak')),
        'a [scenario.NAME] table, or targets or sources under [plan]'
    ) }}
{%- endmacro %}

{# The methods' `targets`, with installed solar added to those that come from the meters. #}
{% macro gross_targets(targets) -%}
    {% set keys = 'series, target_source, first_target_month, last_target_month' %}
    {% if has('plan.layer_metered_solar') %}
        (
            select listed.* replace (target_value + coalesce(hidden.solar_value, 0) as target_value)
            from {{ targets }} as listed
            left join (
                select
                    {{ keys }},
                    if(
                        target_source = 'sales',
                        {{ exact_sum('solar_mw * 24 * day(last_day(periods.month))') }},
                        max(gross_peak_mw) - max(peak_mw)
                    ) as solar_value
                from {{ by_month('(select distinct ' ~ keys ~ ' from ' ~ targets ~ ')') }} as periods
                inner join {{ ref('plan.layer_metered_solar') }} as solar using (series)
                where target_source <> 'weather median' and month(periods.month) = solar.month
                group by {{ keys }}
            ) as hidden using ({{ keys }})
        )
    {%- else -%}
        {{ targets }}
    {%- endif %}
{%- endmacro %}
