/*
purpose: The weather check and the other season's equation, fitted to past peaks.
grain: equation_id
columns:
    equation_id: 1 for the weather check, 2 for the other season.
    model
    subject
    formula
    is_usable boolean: Whether it has more years than fitted coefficients. A default needs three more, and that of the
        other season also a t value of 2 on the main peak.
    regression
*/
{% set equations %}
    select
        * exclude (setting),
        setting as subject,
        200 as horizon
    from {{ ref('raw.class_peak_equations') }}
{% endset %}
{% set keys = 'equation_id, scenario, weather' %}
{% set observations %}
    select
        equations.setting as subject,
        year(terms.period) as position,
        terms.y,
        terms.x
    from ({{ equation_terms(setting('class_peaks.designs'), ref('peaks.class_variables'), keys) }}) as terms
    inner join {{ ref('raw.class_peak_equations') }} as equations using (equation_id)
    where
        terms.scenario = 'base' and terms.weather = 'actual'
        and year(terms.period) between equations.first_year and equations.last_year
{% endset %}
select
    equations.equation_id,
    'class_peaks' as model,
    system.series || ' ' || equations.season as subject,
    equations.formula,
    fits.regression,
    fits.regression.fit_method <> 'none' and coalesce(case
        when fits.regression.parameters = 0 then true
        when equations.is_declared then fits.regression.observations > fits.regression.parameters
        else
            fits.regression.observations >= fits.regression.parameters + 3
            and (equations.equation_id = 1 or fits.regression.estimates[2] >= 2 * fits.regression.std_errors[2])
    end, false) as is_usable
from {{ fitted_equations(equations, observations) }} as fits
inner join {{ ref('raw.class_peak_equations') }} as equations on fits.subject = equations.setting
cross join {{ ref('peaks.system') }} as system
