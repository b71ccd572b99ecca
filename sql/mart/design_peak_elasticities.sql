/*
purpose: How a peak equation responds to one variable, over its whole sample. An elasticity of 0.9 for average load
    means that 1% more load raises the peak by 0.9%. For weather, it is the percent change in cold peaks for a degree
    colder, or in hot peaks for a degree hotter.
grain: subject, variable
columns:
    subject: The equation, as in mart.design_peak_equations.
    variable varchar: average_load, a driver, cold or hot.
    elasticity double: For load or a driver, the percent change in the peak for each percent of it.
    pct_per_degree_c double: For cold and hot, the percent change in those peaks for each degree more extreme.
    expected_sign varchar: + for load and weather; for a driver, as entered under `signs`, or else any.
*/
{% set nudge = 0.0001 %}
with equations as (
    select *
    from {{ ref('peaks.design_equations') }}
    inner join {{ ref('raw.design_equations') }} using (equation_id)
),

variables as (
    select
        subject,
        unnest(variables) as raised,
        coalesce(unnest(signs), 'any') as expected_sign
    from equations
),

raised as (
    select
        subject,
        unnest(['average_load', 'cold', 'hot']) as raised,
        '+' as expected_sign
    from equations
    union all
    select * from variables
    where not list_contains({{ design_variable_names() }}, raised)
),

moves as (
    select
        *,
        if(raised = 'average_load', 1 + {{ nudge }}, 1) as load_factor,
        case raised when 'hot' then {{ nudge }} when 'cold' then -{{ nudge }} else 0 end as degrees
    from raised
),

cases as (
    select
        history.* replace (
            history.average_load * load_factor as average_load,
            history.yearly_load * load_factor as yearly_load,
            history.temp_c + degrees as temp_c,
            history.low_c + degrees as low_c
        ),
        moves.*,
        equations.equation_id,
        equations.is_log,
        equations.is_ratio,
        history.average_load as usual_load
    from {{ ref('peaks.design_history') }} as history
    inner join equations using (fuel, area, is_coincident)
    inner join moves using (subject)
    where moves.degrees = 0 or moves.raised = history.tail
),

terms as (
    {{ peak_terms(
        'cases', ref('raw.design_equations'), ref('peaks.design_drivers'), 'subject, raised',
        "value * if(variable = raised and raised <> 'average_load', 1 + " ~ nudge ~ ', 1)'
    ) }}
),

changes as (
    select
        cases.*,
        {{ equation_value('terms.x', 'regression.estimates') }} as left_after,
        {{ equation_value('usual.x', 'regression.estimates') }} as left_before,
        {{ peak_from_left('left_after') }} as after,
        {{ peak_from_left('left_before') }} * if(is_ratio, usual_load / average_load, 1) as before
    from cases
    inner join terms using (subject, raised, period)
    inner join {{ ref('peaks.design_terms') }} as usual using (subject, month)
    inner join {{ ref('peaks.design_regressions') }} using (subject)
    where regression['fit_method'] <> 'none'
)

select
    subject,
    raised as variable,
    expected_sign,
    {{ exact_sum('after - before') }} / nullif({{ exact_sum('before') }}, 0) / {{ nudge }} as response,
    if(degrees = 0, response, null) as elasticity,
    if(degrees = 0, null, 100 * response) as pct_per_degree_c
from changes
where after - before is not null
group by subject, raised, expected_sign, degrees
