/*
purpose: The extremes and energy of each month of each draw. A group's come from the sum of its members' hours.
grain: scenario, is_group, series, year, month_number, draw
scenarios: apart
columns:
    scenario
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year
    month_number
    draw integer: The draw, as in simulate.draws.
    peak_mw
    peak_hour_utc
    peak_hour_local
    minimum_mw float
    minimum_hour_local: The start of the lowest hour, on the wall clock.
    ramp_mw float
    ramp_hour_local
    energy_mwh float
    members_mw map(varchar, float): For a group, each member's load in the peak hour.
    layers_mw map(varchar, float): What each layer adds in the peak hour. The rest of the peak is gross load.
    gross_mw float: The peak before layers.
    gross_mwh float: The energy before layers.
    weather_mw float: The peak under weather alone: with no growth uncertainty, and each uncertain layer at its
        likelihood.
    weather_mwh float: The energy under weather alone.
    weather_gross_mw float: That peak before layers.
    weather_gross_mwh float: That energy before layers.
*/
{% set tables = {
    'draws': 'from ' ~ ref('simulate.draws'),
    'days': 'from ' ~ ref('simulate.days'),
    'weather_years': 'from ' ~ ref('simulate.weather_years') ~ ' where is_drawn',
    'weather_days': 'from ' ~ ref('simulate.weather_days'),
    'weather_shares': 'from ' ~ ref('simulate.weather_shares'),
    'calendar_indices': 'from ' ~ ref('simulate.calendar_indices'),
    'trend': 'from ' ~ ref('simulate.trend'),
    'residuals': 'from ' ~ ref('simulate.residuals')
} %}
{% set optional = {
    'levels': 'risk.levels', 'groups': 'raw.groups',
    'terms': 'layers.day_terms', 'profiles': 'layers.day_profiles', 'factors': 'layers.past_factors'
} %}
{% for name, table in optional.items() if has(table) %}
    {% set _ = tables.update({name: 'from ' ~ ref(table)}) %}
{% endfor %}
select * from {{ step('draw_steps.extremes', tables) }}
