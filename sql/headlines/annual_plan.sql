/*
purpose: The plan in the first and last forecast year
*/
select
    years.scenario,
    years.series,
    years.year,
    {{ headline_figure('years.peak_mw') }} as peak_mw,
    {{ clock_text('years.peak_hour_local') }} as peak_hour_local,
    round(years.energy_mwh) as energy_mwh,
    round(years.load_factor, 3) as load_factor,
    {% if has('plan.cases') %}
        cases.energy_source as energy_from,
        cases.peak_source as peak_from,
        cases.shape
    {% else %}
        years.method
    {% endif %}
from {{ ref('mart.annual_forecast') }} as years
{% if has('plan.cases') %}
    inner join {{ ref('plan.cases') }} as cases
        on years.scenario = cases.scenario and years.series = cases.series and years.method = 'plan'
{% endif %}
qualify years.year = max(years.year) over () or years.year = min(years.year) over () and years.scenario = 'base'
order by years.scenario <> 'base', years.scenario, {{ name_order('years.series') }}, years.year
