/*
purpose: A plan or scenario in a project without hourly load.
severity: warn
remedy: A plan needs an hourly shape, so add a [[load]] source. mart.method_comparison has the other methods' figures.
*/
{% set is_typed = setting('scenario') | length > 1 or setting('plan_targets') or setting('plan.energy')
    or setting('plan.peaks') or setting('plan.shape') or setting('plan.energy_mwh') or setting('plan.peak_mw') %}
{{ need(is_typed and not has('plan.decomposition_hourly_forecast'), 'a plan without load') }}
select
    {% if has('plan.history_forecast') and has('raw.history') %}
        'Of the keys under [plan] and [scenario], only growth and the targets of years and seasons have an effect.'
    {% else %}
        'The keys under [plan] and [scenario] have no effect.'
    {% endif %} as message
from {{ ref('plan.scenario_keys') }}
where scenario = 'base'
