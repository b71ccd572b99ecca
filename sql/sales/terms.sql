/*
purpose: Each equation's left side and terms in each month: at actual weather through history, and at normal weather
    through history and the forecast.
grain: subject, weather, month
columns:
    subject
    weather varchar: actual or normal.
    month date: The first day of the billing month.
    y double: The left side; null outside history.
    x double[]: The terms, in the order of raw.sales_equations.terms.
*/
with equations as (
    select * from {{ ref('sales.equations') }}
),

variables as (
    select
        equations.equation_id,
        subject,
        cases.weather,
        variables.month as period,
        variables.variable,
        if(cases.weather = 'actual', variables.actual, variables.normal) as value
    from {{ ref('sales.variables') }} as variables
    inner join equations using (subject)
    cross join (values ('actual'), ('normal')) as cases (weather)
    where cases.weather = 'normal' or variables.month <= equations.last_month
),

terms as (
    {{ equation_terms(setting('sales_designs'), 'variables', 'subject, weather') }}
)

select
    terms.*,
    terms.period as month
from terms
inner join equations using (subject)
where terms.period >= equations.first_month
