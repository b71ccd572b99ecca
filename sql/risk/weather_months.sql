/*
purpose: Each forecast month under each weather year, unshifted, with no model error or growth uncertainty.
grain: scenario, is_group, series, year, weather_year, month
scenarios: apart
columns:
    scenario
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year
    weather_year
    month
    peak_mw
    mean_mw double: The mean load.
*/
{% set tables = {
    'draws': weather_only_draws(ref('simulate.draws')),
    'days': 'from ' ~ ref('simulate.days') ~ ' where month_number <= 12',
    'weather_years': 'from ' ~ ref('simulate.weather_years') ~ ' where is_drawn',
    'weather_days': 'from ' ~ ref('simulate.weather_days'),
    'weather_shares': 'from ' ~ ref('simulate.weather_shares'),
    'calendar_indices': 'from ' ~ ref('simulate.calendar_indices'),
    'trend': 'from ' ~ ref('simulate.trend')
} %}
{% set optional = {
    'levels': 'risk.levels', 'groups': 'raw.groups',
    'terms': 'layers.day_terms', 'profiles': 'layers.day_profiles', 'factors': 'layers.past_factors'
} %}
{% for name, table in optional.items() if has(table) %}
    {% set _ = tables.update({name: 'from ' ~ ref(table)}) %}
{% endfor %}
select
    *,
    draw as weather_year,
    month_number as month,
    energy_mwh::double / hours as mean_mw
from {{ step('draw_steps.totals', tables) }}
