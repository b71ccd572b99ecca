{# One node of a design, some rows back. What has no value, such as the log of 0, is null. #}
{% macro term_value(node, variables, back=0) -%}
    {%- set operation = node[0] -%}
    {%- set period = 'lag(period, ' ~ back ~ ') over in_time' if back else 'period' -%}
    {%- if operation == 'number' -%}
        {{ node[1] }}
    {%- elif operation == 'variable' and back -%}
        lag(variable_{{ variables.index(node[1]) }}, {{ back }}) over in_time
    {%- elif operation == 'variable' -%}
        variable_{{ variables.index(node[1]) }}
    {%- elif operation == 'trend' -%}
        ((datediff('month', {{ node[1] }}, {{ period }}) + (day({{ period }}) - {{ node[1].day }}) / 31) / 12)
    {%- elif operation == 'months' -%}
        (month({{ period }}) in ({{ node[1] | join(', ') }}))::double
    {%- elif operation == 'weekday' -%}
        (dayofweek({{ period }}) = {{ node[1] }})::double
    {%- elif operation == 'between' -%}
        ({{ period }} between {{ node[1] }} and {{ node[2] }})::double
    {%- elif operation == 'lags' -%}
        (0{% for weight in node[2] %}{% if weight %}
            + {{ weight }} * {{ term_value(node[1], variables, back + loop.index0) }}{% endif %}{% endfor %})
    {%- elif operation == 'log' -%}
        ln(nullif(greatest({{ term_value(node[1], variables, back) }}, 0), 0))
    {%- elif operation == 'sqrt' -%}
        {%- set inner = term_value(node[1], variables, back) -%}
        (case when {{ inner }} >= 0 then sqrt({{ inner }}) end)
    {%- else -%}
        {%- set left, right = term_value(node[1], variables, back), term_value(node[2], variables, back) -%}
        {{ {
            '+': '(%(x)s + %(y)s)',
            '-': '(%(x)s - %(y)s)',
            '*': '(%(x)s * %(y)s)',
            '/': '(%(x)s / nullif(%(y)s, 0))',
            '^': 'pow(%(x)s, %(y)s)',
            'equals': '(%(x)s = %(y)s)::double',
            'above': '((abs(%(x)s - %(y)s) + (%(x)s - %(y)s)) / 2)',
            'below': '((abs(%(x)s - %(y)s) - (%(x)s - %(y)s)) / 2)',
        }[operation] | format(x=left, y=right) }}
    {%- endif -%}
{%- endmacro %}

{#
    The terms of some equations, over any monthly or daily table of variables.

    `designs` lists the equations as `project.terms.Design`s turned into dicts; `equation_id` counts them from 1.
    `variables` is a table or CTE of equation_id, the `keys`, period (a date), variable and value. It has a row for
    every period, null or not, as lags count rows. The result has the keys, period, y (the left side) and x (a list).
#}
{% macro equation_terms(designs, variables, keys) -%}
    select
        {{ keys }},
        period,
        null::double as y,
        []::double[] as x
    from {{ variables }}
    where false
    {% for design in designs %}
        {% if design %}
            union all
            select
                {{ keys }},
                period,
                {{ term_value(design.left, design.variables) }} as y,
                [
                    {% for term in design.terms %}
                        {{ term_value(term.node, design.variables) }}{{ '' if loop.last else ',' }}
                    {% endfor %}
                ]::double[] as x
            from (
                select
                    {% for name in design.variables %}
                        max(case when variable = {{ name }} then value end) as variable_{{ loop.index0 }},
                    {% endfor %}
                    {{ keys }},
                    period
                from {{ variables }}
                where equation_id = {{ loop.index }}
                group by {{ keys }}, period
            )
            window in_time as (partition by {{ keys }} order by period)
        {% endif %}
    {% endfor %}
{%- endmacro %}

{#
    The subject and `regression` of each equation; `fits.regression.fit_equations` gives the columns of the queries.
    A model named `*regressions`, of model, subject, formula and regression, joins mart.coefficients and
    mart.fit_statistics by itself.
#}
{% macro fitted_equations(equations, observations) -%}
    {{ step('regression.fit_equations', {'equations': equations, 'observations': observations}) }}
{%- endmacro %}

{# The sum of terms times estimates; null if a term is. A term that was left out counts as 0. #}
{% macro equation_value(x, estimates) -%}
    case
        when len({{ x }}) = 0 then 0
        when list_count({{ x }}) = len({{ x }})
            then list_dot_product(
                list_transform({{ x }}, lambda term: coalesce(term, 0)),
                list_transform(list_slice({{ estimates }}, 1, len({{ x }})), lambda estimate: coalesce(estimate, 0))
            )
    end
{%- endmacro %}

{# The forecast of a fit's error at a position; 0 in its sample, and with no ARMA errors. #}
{% macro error_at(regression, position) -%}
    coalesce({{ regression }}.error_forecast[greatest({{ position }} - {{ regression }}.last_position, 0)], 0)
{%- endmacro %}

{% macro carried_error(regression, month) -%}
    {{ error_at(regression, month_number(month)) }}
{%- endmacro %}

{# A month's weight in a fit. It needs the equation's last_month and half_life_years. #}
{% macro age_weight(month) -%}
    coalesce(pow(0.5, datediff('month', {{ month }}, last_month) / 12 / half_life_years), 1)
{%- endmacro %}

{# The years of some monthly series that have a year of months before them. A default is whole, and has three. #}
{% macro testable_years(months, keys) -%}
    with years as (
        select
            year(month) as year,
            count(*) as own_months,
            sum(own_months) over (partition by {{ keys }} order by year) - own_months as months_before
        from ({{ months }})
        group by {{ keys }}, year
    )

    select
        year,
        bool_or(own_months = 12 and months_before >= 36) as is_default
    from years
    where months_before >= 12
    group by year
{%- endmacro %}
