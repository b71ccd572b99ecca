/*
purpose: Each forecast month under each weather year, unshifted, with no model error and no doubt about the level.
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
{% set levelled = {
    'levels': 'risk.levels', 'groups': 'raw.groups',
    'terms': 'layers.day_terms', 'profiles': 'layers.day_profiles', 'factors': 'layers.past_factors'
} %}
select
    *,
    draw as weather_year,
    month_number as month,
    energy_mwh::double / hours as mean_mw
from {{ simulated('totals', levelled, weather_only=true) }}
