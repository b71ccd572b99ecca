{# Each equation fitted to its months up to a cut-off. `cutoffs` is a query of subject and cutoff. #}
{% macro sales_fits(cutoffs) -%}
    {% set runs %}
        select
            equations.*,
            cutoffs.cutoff,
            equations.subject || ' to ' || cutoffs.cutoff as run
        from {{ ref('sales.equations') }} as equations
        inner join ({{ cutoffs }}) as cutoffs using (subject)
    {% endset %}
    {% set equations %}
        select
            runs.run as subject,
            declared.terms,
            declared.ar,
            declared.ma,
            declared.typed,
            declared.form in ('log', 'growth') as is_log,
            declared.form = 'sqrt' as is_root,
            declared.anchor_months as anchor,
            datediff('month', runs.first_month, runs.end_month) as horizon
        from ({{ runs }}) as runs
        inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
    {% endset %}
    {% set observations %}
        select
            runs.run as subject,
            {{ month_number('terms.month') }} as position,
            terms.y,
            terms.x,
            coalesce(pow(0.5, datediff('month', terms.month, runs.cutoff) / 12 / declared.half_life_years), 1) as weight
        from ({{ runs }}) as runs
        inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
        inner join {{ ref('sales.terms') }} as terms using (subject)
        where
            terms.weather = 'actual' and terms.month <= runs.cutoff
            and terms.month between declared.sample_start and declared.sample_end
    {% endset %}
    select
        runs.subject,
        runs.cutoff,
        runs.formula,
        fits.regression
    from ({{ runs }}) as runs
    inner join {{ fitted_equations(equations, observations) }} as fits on runs.run = fits.subject
{%- endmacro %}

{# The target, from the left side's value. #}
{% macro sales_from_left(left) -%}
    case form
        when 'log' then exp(least({{ left }}, 700))
        when 'sqrt' then pow((abs({{ left }}) + ({{ left }})) / 2, 2)
        else (abs({{ left }}) + ({{ left }})) / 2
    end
{%- endmacro %}

{#
    What equations predict. `fits` has subject, cutoff and regression. `terms` has subject, a `key`, month and x.
    After the sample the error's forecast is added and the trend held back; growth is chained from the last count.
#}
{% macro sales_predictions(fits, terms, key) -%}
    with solved as (
        select
            fits.subject,
            fits.cutoff,
            equations.fuel,
            equations.area,
            equations.class,
            declared.form,
            declared.divisor,
            fits.regression.last_position,
            fits.regression.estimates as b,
            coalesce(b[list_position(declared.terms, 'trend')], 0) * (1 - declared.trend_share) / 12 as held_back,
            {% for kind in ('hdd', 'cdd') %}
                list_transform(declared.term_variables, lambda names, n: if(
                    list_contains(list_transform(names, lambda name: {{ degree_day_kind('name') }}), '{{ kind }}'),
                    b[n], 0
                )) as b_{{ kind }},
            {% endfor %}
        from {{ fits }} as fits
        inner join {{ ref('sales.equations') }} as equations using (subject)
        inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
        where fits.regression.fit_method <> 'none'
    ),

    errors as (
        select
            subject,
            cutoff,
            unnest(regression.error_forecast) as error,
            regression.last_position + generate_subscripts(regression.error_forecast, 1) as position
        from {{ fits }}
    ),

    origins as (
        select
            solved.subject,
            solved.cutoff,
            max(history.month) as origin_month,
            arg_max(history.customers, history.month) as origin
        from solved
        inner join {{ ref('sales.history') }} as history using (fuel, area, class)
        where solved.form in ('growth', 'diff') and history.month <= solved.cutoff and history.customers is not null
        group by all
    ),

    summed as (
        select
            solved.subject,
            solved.cutoff,
            terms.{{ key }},
            terms.month,
            solved.form,
            case solved.divisor when 'days' then months.days when 'billing_days' then months.billing_days else 1 end
                as days,
            {{ equation_value('terms.x', 'solved.b') }}
            - solved.held_back * greatest({{ month_number('terms.month') }} - solved.last_position, 0) as explained,
            {{ equation_value('terms.x', 'solved.b_hdd') }} as heating,
            {{ equation_value('terms.x', 'solved.b_cdd') }} as cooling
        from {{ terms }} as terms
        inner join solved on terms.subject = solved.subject
        inner join {{ ref('sales.billing_months') }} as months
            on solved.fuel = months.fuel and terms.month = months.month
    ),

    carried as (
        select
            summed.*,
            summed.explained + coalesce(errors.error, 0) as left_side
        from summed
        left join errors
            on
                summed.subject = errors.subject and summed.cutoff = errors.cutoff
                and {{ month_number('summed.month') }} = errors.position
    )

    select
        subject,
        cutoff,
        {{ key }},
        month,
        left_side,
        days * {{ sales_from_left('left_side') }} as value,
        value - days * {{ sales_from_left('left_side - heating') }} as heating,
        value - days * {{ sales_from_left('left_side - cooling') }} as cooling
    from carried
    where form not in ('growth', 'diff')
    union all
    select
        subject,
        cutoff,
        {{ key }},
        month,
        left_side,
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
                'over (partition by subject, cutoff, ' ~ key ~ ' order by month rows unbounded preceding)'
            ) }} as change
        from carried
        inner join origins using (subject, cutoff)
    )
{%- endmacro %}

{# The designs of the declared equations alone, each in its place. #}
{% macro declared_terms(variables, keys) -%}
    {{ equation_terms(setting('sales_designs')[:setting('sales_equation') | length], variables, keys) }}
{%- endmacro %}
