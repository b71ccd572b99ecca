/*
purpose: The parameters of each Weibull surface, and the three-day weights that the meters show.
grain: model, subject, term
columns:
    model
    subject
    term
    estimate
    std_error
*/
select
    'end_use_matrix' as model,
    shape_set || ': ' || end_use as subject,
    unnest(['M', 'c1', 'c2', 'c3', 'c4', 'c5', 'c6', 'c7', 'c8']) as term,
    unnest(parameters) as estimate,
    unnest(std_errors) as std_error
from {{ ref('enduse.matrix_fit') }}
{% if has('enduse.end_use_day_weights') %}
    union all
    select
        'end_use_day_weights' as model,
        end_use as subject,
        ['today', 'yesterday', 'day before'][days_before + 1] as term,
        weight as estimate,
        std_error
    from {{ ref('enduse.end_use_day_weights') }}
{% endif %}
