/*
purpose: What each layer adds to gross load in each forecast hour of the normal year. A large load counts at its
    likelihood.
grain: scenario, series, layer, hour_start_utc
was: plan.layer_hourly
scenarios: apart
columns:
    scenario
    series
    layer
    hour_start_utc
    load_mw: What it adds; negative for solar and savings.
*/
{% set terms = 'from ' ~ ref('layers.day_terms') %}
{% set normal_hour = '(31 * %s::integer + standard_day) * 24 + standard_hour as normal_hour' %}
{% set calendar %}
    select hour_start_utc, day, hour_of_day, {{ normal_hour % 'standard_month' }}
    from {{ ref('layers.calendar') }}
{% endset %}
{% set factors %}
    select series, factor, {{ normal_hour % 'month' }}, factor_value from {{ ref('layers.normal_year') }}
    union all by name
    select distinct series {{ terms }}
{% endset %}
{% set gross %}
    select scenario, series, hour_start_utc, load_mw
    from {{ ref('plan.gross_hourly') }}
    semi join ({{ terms }}) using (scenario, series)
    semi join {{ ref('layers.calendar') }} using (hour_start_utc)
{% endset %}
select * from {{ step('draw_layers.normal_year', {
    'series': terms,
    'terms': terms,
    'profiles': 'from ' ~ ref('layers.day_profiles'),
    'factors': factors,
    'gross': gross,
    'calendar': calendar
}) }}
