/*
purpose: The ranges of peak and energy, for series and groups. Under `weather`, percentile 50 is the 50/50 and
    percentile 90 the 90/10, which weather alone passes one year in ten. `all` adds growth uncertainty and uncertain
    layers, so it widens with the years. It leaves out what no history holds, such as a new kind of large load.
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
{% set ranges = {'risk.weather_range': 'weather', 'risk.full_range': 'all', 'risk.formula_range': 'all'} %}
{{ need(has('risk.full_range') or has('risk.formula_range'), 'a [[load]] or [[history]] source') }}
{% for table, uncertainty in ranges.items() if has(table) %}
    {{ '' if loop.first else 'union all by name' }}
    select
        *,
        '{{ uncertainty }}' as uncertainty
    from {{ ref(table) }}
{% endfor %}
