/*
purpose: The coefficients of the sales and design-peak equations.
*/
with equations as (
    {{ no_rows({
        'model': 'varchar', 'subject': 'varchar', 'fuel': 'varchar', 'area': 'varchar', 'is_declared': 'boolean'
    }) }}
    {% for model in ('sales', 'design_peak') if has('mart.' ~ model ~ '_equations') %}
        union all
        select
            '{{ model }}' as model,
            subject,
            fuel,
            area,
            is_declared
        from {{ ref('mart.' ~ model ~ '_equations') }}
    {% endfor %}
),

terms as (
    select
        *,
        'base' as sales_case
    from {{ ref('mart.coefficients') }}
    inner join {{ ref('mart.fit_statistics') }} using (model, subject)
    inner join equations using (model, subject)
),

chosen as (
    {{ by_series_and_scenario(
        'terms', has('plan.picks') and ref('plan.picks'), has('plan.scenarios') and ref('plan.scenarios')
    ) }}
)

select
    series,
    subject as equation,
    term,
    estimate,
    std_error,
    t_value,
    formula
from chosen
where scenario = 'base'
order by
    series asc,
    model desc,
    is_declared desc,
    subject like '%customers' asc,
    subject asc,
    try_cast(regexp_extract(term, '^month\[(\d+)\]$', 1) as integer) asc nulls first,
    term asc
