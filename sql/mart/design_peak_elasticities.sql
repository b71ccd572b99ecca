/*
purpose: How much each equation's peak moves, over its sample as a whole: with all loads or a driver 1% higher, with its
    cold peaks a degree colder, and with its hot peaks a degree hotter.
grain: subject, variable
columns:
    subject: The equation, as in mart.design_peak_equations.
    variable varchar: average_load, a driver, cold or hot.
    elasticity double: For load or a driver, the percent change in the peak for each percent of it.
    pct_per_degree_c double: For cold and hot, the percent change in those peaks for each degree more extreme.
    expected_sign varchar: + for load and weather; for a driver, as typed under `signs`, or else any.
*/
{% set nudge = 0.0001 %}
with equations as (
    select * from {{ ref('peaks.design_equations') }}
    inner join (select * exclude (formula) from {{ ref('raw.design_equations') }}) using (equation_id)
),

raised as (
    select
        subject,
        unnest(['average_load', 'cold', 'hot']) as raised,
        '+' as expected_sign
    from equations
    union all
    select * from (
        select
            subject,
            unnest(variables) as raised,
            coalesce(unnest(signs), 'any') as expected_sign
        from equations
    )
    where not list_contains({{ design_variable_names() }}, raised)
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
    inner join (
        select
            *,
            if(raised = 'average_load', 1 + {{ nudge }}, 1) as load_factor,
            case raised when 'hot' then {{ nudge }} when 'cold' then -{{ nudge }} else 0 end as degrees
        from raised
    ) as moves using (subject)
    where moves.degrees = 0 or moves.raised = history.tail
),

terms as (
    {{ design_terms(
        'cases',
        'subject, raised',
        "value * if(variable = raised and raised <> 'average_load', 1 + " ~ nudge ~ ', 1)'
    ) }}
),

changes as (
    select
        cases.*,
        {{ equation_value('terms.x', 'fits.regression.estimates') }} as left_after,
        {{ equation_value('usual.x', 'fits.regression.estimates') }} as left_before,
        {{ peak_from_left('left_after') }} as after,
        {{ peak_from_left('left_before') }} * if(is_ratio, usual_load / average_load, 1) as before
    from cases
    inner join terms using (subject, raised, period)
    inner join {{ ref('peaks.design_terms') }} as usual using (subject, month)
    inner join {{ ref('peaks.design_regressions') }} as fits using (subject)
    where fits.regression.fit_method <> 'none'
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
