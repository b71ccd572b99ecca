/*
purpose: The long-run elasticity of an equation's target to one variable, over the whole sample and with all lags
    counted: -0.2 for price means that a lasting 1% rise lowers use by 0.2%. For growth or change in customers, it is
    the effect once the longest lag has passed.
grain: subject, variable
columns:
    subject: The equation, as in mart.sales_equations.
    variable varchar: The driver, price or degree days.
    elasticity double: The percent change in the target for each percent of the variable.
    expected_sign varchar: + or -, as entered under `signs` or as the name suggests; otherwise any.
*/
{% set rise = 1.0001 %}
with raised as (
    select
        subject,
        inputs.variable as raised,
        inputs.expected_sign,
        equations.equation_id,
        declared.form,
        declared.sample_start,
        {{ numbered_month('regression.last_position') }} as last_month,
        if(
            declared.form in ('growth', 'diff'),
            {{ numbered_month('regression.last_position - declared.longest_lag') }}, date '0001-01-01'
        ) as raised_from
    from {{ ref('sales.inputs') }} as inputs
    inner join {{ ref('sales.equations') }} as equations using (subject)
    inner join {{ ref('sales.regressions') }} using (subject)
    inner join {{ ref('raw.sales_equations') }} as declared using (equation_id)
    where inputs.kind not in ('target', 'days') and inputs.source is not null
),

variables as (
    select
        raised.equation_id,
        subject,
        raised.raised,
        variables.month as period,
        variables.variable,
        variables.actual * if(variables.variable = raised.raised and period >= raised.raised_from, {{ rise }}, 1)
            as value
    from {{ ref('sales.variables') }} as variables
    inner join raised using (subject)
    where variables.month <= raised.last_month
),

terms as (
    {{ equation_terms(setting('sales_designs'), 'variables', 'subject, raised') }}
),

estimates as (
    select
        subject,
        regression['estimates'] as estimates
    from {{ ref('sales.regressions') }}
),

changes as (
    select
        raised.*,
        history.customers,
        {{ equation_value('usual.x', 'estimates.estimates') }} as before,
        {{ equation_value('terms.x', 'estimates.estimates') }} as after
    from terms
    inner join raised using (subject, raised)
    inner join estimates using (subject)
    inner join {{ ref('sales.terms') }} as usual
        on terms.subject = usual.subject and terms.period = usual.month and usual.weather = 'actual'
    inner join {{ ref('sales.equations') }} as equations on terms.subject = equations.subject
    left join {{ ref('sales.history') }} as history
        on
            equations.fuel = history.fuel and equations.area = history.area and equations.class = history.class
            and raised.last_month = history.month
    where terms.y is not null and terms.period >= raised.sample_start and after - before is not null
)

select
    subject,
    raised as variable,
    expected_sign,
    case form
        when 'log' then {{ exact_mean('after - before') }}
        when 'growth' then {{ exact_sum('after - before') }}
        when 'diff' then {{ exact_sum('after - before') }} / nullif(max(customers), 0)
        when 'sqrt'
            then
                {{ exact_sum("if(form = 'sqrt', after * after - before * before, 0)") }}
                / nullif({{ exact_sum("if(form = 'sqrt', before * before, 0)") }}, 0)
        else {{ exact_sum('after - before') }} / nullif({{ exact_sum('before') }}, 0)
    end / ln({{ rise }}) as elasticity
from changes
group by subject, raised, expected_sign, form
