{# The target, from the left side's value. #}
{% macro sales_from_left(left) -%}
    case form
        when 'log' then {{ bounded_exp(left) }}
        when 'sqrt' then pow((abs({{ left }}) + ({{ left }})) / 2, 2)
        else (abs({{ left }}) + ({{ left }})) / 2
    end
{%- endmacro %}

{#
    What equations predict. `terms` has subject, a `key`, month and x.
    After the sample the error's forecast is added and the trend held back; growth is chained from the last count.
#}
{% macro sales_predictions(terms, key) -%}
    with solved as (
        select
            fits.subject,
            equations.fuel,
            equations.area,
            equations.class,
            declared.form,
            declared.divisor,
            fits.regression.last_position,
            fits.regression.estimates as b,
            coalesce(b[list_position(declared.terms, 'trend')], 0) * (1 - declared.trend_share) / 12 as held_back,
            {% for kind in ('hdd', 'cdd') %}
                list_transform(range(1, len(declared.terms) + 1), lambda n: if(
                    list_contains(
                        list_transform(declared.term_variables[n], lambda name: {{ degree_day_kind('name') }}),
                        '{{ kind }}'
                    ),
                    coalesce(b[n], 0), 0
                )) as b_{{ kind }}{{ '' if loop.last else ',' }}
            {% endfor %}
        from {{ ref('sales.regressions') }} as fits
        inner join {{ ref('sales.equations') }} as equations using (subject)
        inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
        where fits.regression.fit_method <> 'none'
    ),

    errors as (
        select
            subject,
            unnest(regression.error_forecast) as error,
            regression.last_position + generate_subscripts(regression.error_forecast, 1) as position
        from {{ ref('sales.regressions') }}
    ),

    origins as (
        select
            solved.subject,
            max(history.month) as origin_month,
            arg_max(history.customers, history.month) as origin
        from solved
        inner join {{ ref('sales.history') }} as history using (fuel, area, class)
        where solved.form in ('growth', 'diff') and history.customers is not null
        group by all
    ),

    summed as (
        select
            solved.subject,
            terms.{{ key }},
            terms.month,
            solved.form,
            case solved.divisor when 'days' then months.days when 'billing_days' then months.billing_days else 1 end
                as days,
            {{ equation_value('terms.x', 'solved.b') }} as explained,
            solved.held_back * greatest({{ month_number('terms.month') }} - solved.last_position, 0) as held_back,
            list_transform(terms.x, lambda term: coalesce(term, 0)) as filled,
            list_dot_product(filled, solved.b_hdd) as heating,
            list_dot_product(filled, solved.b_cdd) as cooling
        from {{ terms }} as terms
        inner join solved on terms.subject = solved.subject
        inner join {{ ref('sales.billing_months') }} as months
            on solved.fuel = months.fuel and terms.month = months.month
    ),

    carried as (
        select
            summed.*,
            coalesce(errors.error, 0) - summed.held_back as carried_forward,
            summed.explained + carried_forward as left_side
        from summed
        left join errors
            on summed.subject = errors.subject and {{ month_number('summed.month') }} = errors.position
    )

    select
        subject,
        {{ key }},
        month,
        left_side,
        carried_forward,
        days * {{ sales_from_left('left_side') }} as value,
        value - days * {{ sales_from_left('left_side - carried.heating') }} as heating,
        value - days * {{ sales_from_left('left_side - carried.cooling') }} as cooling
    from carried
    where form not in ('growth', 'diff')
    union all
    select
        subject,
        {{ key }},
        month,
        left_side,
        carried_forward,
        case
            when month <= origin_month or left_side is null then null
            when form = 'growth' then origin * exp(change)
            else greatest(origin + change, 0)
        end as value,
        0 as heating,
        0 as cooling
    from (
        select
            *,
            {{ exact_sum(
                'if(month > origin_month, left_side, 0)',
                'over (partition by subject, ' ~ key ~ ' order by month rows unbounded preceding)'
            ) }} as change
        from carried
        inner join origins using (subject)
    )
{%- endmacro %}

{# The designs of the declared equations alone, each in its place. #}
{% macro declared_terms(variables, keys) -%}
    {{ equation_terms(setting('sales_designs')[:setting('sales_equation') | length], variables, keys) }}
{%- endmacro %}
