/*
purpose: An equation's result for one month, at actual or at normal weather. Its left side is the sum of coefficient
    times term, plus what is carried forward. Undoing any log, square root or division by days gives the value.
grain: subject, weather, month
columns:
    subject
    weather varchar: actual or normal.
    month date: The first day of the billing month.
    left_side double: The left side, with what is carried forward.
    carried_forward double: After the sample, the forecast of the error, less any trend that is held back.
    value double: The target. Growth or change in customers gives none until after the last count.
    heating double: The part of the value that the terms with heating degree days add.
    cooling double: Likewise for cooling.
*/
with fits as (
    select *
    from {{ ref('sales.regressions') }}
    inner join {{ ref('sales.equations') }} using (subject)
    inner join {{ ref('raw.sales_equations') }} using (equation_id)
    where regression['fit_method'] <> 'none'
),

-- The coefficients of the terms that have heating degree days, with 0 for the other terms; and likewise for cooling.
weather_estimates as (
    select
        {% for kind in ('hdd', 'cdd') %}
            list_transform(range(1, len(terms) + 1), lambda n: if(
                list_contains(list_transform(term_variables[n], lambda v: {{ degree_day_kind('v') }}), '{{ kind }}'),
                coalesce(regression['estimates'][n], 0), 0
            )) as {{ kind }}_estimates,
        {% endfor %}
        subject
    from fits
),

terms as (
    select
        subject,
        weather,
        month,
        x,
        list_transform(x, lambda term: coalesce(term, 0)) as known_x,
        list_dot_product(known_x, hdd_estimates) as heating_terms,
        list_dot_product(known_x, cdd_estimates) as cooling_terms
    from {{ ref('sales.terms') }}
    inner join weather_estimates using (subject)
),

left_sides as (
    {{ sales_left_sides('terms', 'fits', ref('sales.billing_months')) }}
)

select
    subject,
    weather,
    month,
    left_side,
    carried_forward,
    days * {{ sales_from_left('left_side') }} as value,
    value - days * {{ sales_from_left('left_side - heating_terms') }} as heating,
    value - days * {{ sales_from_left('left_side - cooling_terms') }} as cooling
from left_sides
where form not in ('growth', 'diff')
union all
select
    subject,
    weather,
    month,
    left_side,
    carried_forward,
    value,
    0 as heating,
    0 as cooling
from ({{ chained_customers('left_sides', ref('sales.history'), 'weather') }})
