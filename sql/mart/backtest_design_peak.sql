/*
purpose: Each month's peak as its equation predicts it from the years before, at the true temperature, beside what
    happened and the year before repeated. Areas are not scaled. `peakhouse backtest` writes it.
grain: fuel, area, is_coincident, month
columns:
    fuel
    area
    is_coincident
    month date: The first day of the month.
    test_year
    actual double: What happened.
    predicted double: The prediction, with the latest average load before the test year moved to the true weather.
    predicted_given_load double: The prediction from the month's true average load: a test of the equation alone.
    repeated double: The same month of the year before.
*/
{% set loads = ('average_load', 'yearly_load', 'residential_share', 'sensitive_share') %}
with history as (
    select * from {{ ref('peaks.design_history') }}
),

earlier as (
    select * replace ((month + interval 12 month)::date as month) from history
),

cases as (
    select
        history.* replace (
            {% for column in loads %}
                if(is_given, history.{{ column }}, fits.{{ column }}) as {{ column }}{{ '' if loop.last else ',' }}
            {% endfor %}
        ),
        fits.* exclude (fuel, area, is_coincident, month, {{ loads | join(', ') }}),
        kinds.is_given
    from {{ ref('backtest.design_fits') }} as fits
    inner join history using (fuel, area, is_coincident, month)
    cross join (values (false), (true)) as kinds (is_given)
),

terms as (
    {{ peak_terms(
        'cases', ref('raw.design_equations'), ref('peaks.design_drivers'),
        'fuel, area, is_coincident, is_given'
    ) }}
),

predictions as (
    select
        cases.*,
        {{ equation_value('terms.x', 'cases.estimates') }} + cases.carried_forward as left_side,
        {{ peak_from_left('left_side') }} as prediction
    from cases
    inner join terms using (fuel, area, is_coincident, is_given, period)
    inner join {{ ref('raw.design_equations') }} using (equation_id)
)

select
    fuel,
    area,
    is_coincident,
    month,
    predictions.test_year,
    predictions.peak as actual,
    earlier.peak as repeated,
    max(predictions.prediction) filter (not predictions.is_given) as predicted,
    max(predictions.prediction) filter (predictions.is_given) as predicted_given_load
from predictions
inner join earlier using (fuel, area, is_coincident, month)
group by all
having predicted is not null
