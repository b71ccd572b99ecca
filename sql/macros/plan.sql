{# Whether every scenario's gross load is a method's own forecast, whatever the data: no source or target is set. #}
{% macro is_plain_plan() -%}
    {% set keys = ('energy', 'peaks', 'shape', 'area', 'energy_mwh', 'peak_mw', 'growth_pct', 'peak_growth_pct') %}
    {% set reasons = [] %}
    {% for key in keys + ('sales_case',) %}
        {% set values = setting('scenario').values() | map(attribute=key) | list %}
        {% set _ = reasons.append(values | reject('eq', values[0]) | list | length > 0) %}
        {% set _ = reasons.append(setting('plan.' ~ key) not in (none, {}, 'base')) %}
    {% endfor %}
    {% for table in (
        'raw.plan_target_files', 'sales.sales_total', 'plan.design_peak', 'peaks.seasonal_peak', 'simulate.trend_months'
    ) if not fold() %}
        {% set _ = reasons.append(has(table)) %}
    {% endfor %}
    {{- 'yes' if fold() or true not in reasons else '' -}}
{%- endmacro %}

{# The rate in `entered` for a row with a scenario and a series: the series' own, or else the one for all. #}
{% macro entered_rate(entered, quantity, row) -%}
    (
        select arg_max(rates.target_value, rates.series is not null)
        from {{ entered }} as rates
        where
            rates.quantity = '{{ quantity }}' and rates.scenario = {{ row }}.scenario
            and coalesce(rates.series = {{ row }}.series, true)
    )
{%- endmacro %}

{# For a Python step: each of some `cases` with its yearly level `factors`, its `targets`, and words for an error. #}
{% macro described_cases(cases, targets, levels, years) -%}
    with listed as (
        select scenario, series, list({
            'quantity': quantity,
            'first': datediff('month', first_month, first_target_month),
            'last': datediff('month', first_month, last_target_month),
            'value': target_value,
            'source': target_source,
            'label': format(
                'the {} of {} ({} {}, {})', quantity, {{ period_text() }}, {{ figure_text('target_value') }},
                if(quantity = 'energy', 'MWh', 'MW'), if(target_source = 'typed', '', 'from ') || target_source
            )
        }) as targets
        from {{ targets }}
        cross join (select make_date(min(year), 1, 1) as first_month from {{ years }})
        group by all
    )

    select
        *,
        format('The targets of {} in the scenario {}', series, scenario) as subject,
        format('Change one of them, or select another source, under {}.', {{ scenario_table() }}) as remedy
    from ({{ cases }})
    inner join (
        select scenario, series, list(level_factor order by year) as factors from {{ levels }} group by all
    ) using (scenario, series)
    left join listed using (scenario, series)
{%- endmacro %}

{# Skips a model of the calibration where there is no plan, or a plain one. #}
{% macro need_targets() -%}
    {{ need(has('plan.picks'), 'a [[load]] source') }}
    {{ need(not is_plain_plan(), 'targets or sources under [plan]') }}
{%- endmacro %}

{# Whether some scenario selects a shape. #}
{% macro is_picked_shape(shape) -%}
    {% for picked in setting('scenario').values() | map(attribute='shape') if not fold() %}
        {{- 'yes' if shape in (picked.values() if picked is mapping else [picked]) else '' -}}
    {% endfor %}
{%- endmacro %}

{# The first and the last month of a period that starts in a year. #}
{% macro period_months(year, first_month_number, months) -%}
    make_date({{ year }}, {{ first_month_number }}::integer, 1) as first_target_month,
    (first_target_month + to_months({{ months }}::integer - 1))::date as last_target_month
{%- endmacro %}

{# Each row of a table of periods, once for each of its months. #}
{% macro by_month(periods) -%}
    (
        select *, {{ each_month('first_target_month', 'last_target_month') }} as month
        from {{ periods }}
    )
{%- endmacro %}

{% macro period_length(table='') -%}
    (datediff('month', {{ table }}first_target_month, {{ table }}last_target_month) + 1)
{%- endmacro %}

{# A period in words: 2030, July 2030, or summer 2030. #}
{% macro period_text() -%}
    case
        when period = 'annual' then ''
        when first_target_month = last_target_month then monthname(first_target_month) || ' '
        else period || ' '
    end || year
{%- endmacro %}

{# The table of the project file that holds a scenario's keys. #}
{% macro scenario_table() -%}
    case scenario when 'base' then '[plan]' else '[scenario.' || scenario || ']' end
{%- endmacro %}

{# A figure for a message, with six digits or to the unit. #}
{% macro figure_text(value) -%}
    if(abs({{ value }}) >= 1e5, format('{:,}', round({{ value }})::bigint), format('{:.6g}', {{ value }}))
{%- endmacro %}
