/*
purpose: The ranges of peak and energy, for series and groups. Under `weather`, percentile 50 is the 50/50 and
    percentile 90 the 90/10, which weather alone passes one year in ten. `all` adds growth uncertainty and uncertain
    layers, so it widens with the years.
grain: scenario, series, year, period, uncertainty, percentile
kind: view
scenarios: apart
columns:
    scenario
    series: The series, or the group.
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: A season's name, or annual.
    uncertainty varchar: weather or all.
    percentile integer: The chance, in percent, of a lower value. 10, 50 and 90 are always given.
    peak_mw
    energy_mwh
*/
{% if has('risk.weather_range') %}
    select
        *,
        'weather' as uncertainty
    from {{ ref('risk.weather_range') }}
    {{ 'union all by name' if has('risk.full_range') else '' }}
{% endif %}
{% if has('risk.full_range') or not has('risk.weather_range') %}
    select
        *,
        'all' as uncertainty
    from {{ ref('risk.full_range') }}
{% endif %}
