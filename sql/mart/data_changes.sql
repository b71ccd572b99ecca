/*
purpose: Every value that cleaning changed, filled or removed.
grain: source, series, variable, hour_start_utc
kind: view
columns:
    source varchar: load or weather.
    series: The series or station.
    variable varchar: The column, such as load_mw or temp_c.
    hour_start_utc
    rule varchar: The rule that found it.
    action varchar: What is done about it.
    original double: The value as read.
    replacement double: The value put in its place.
*/
{{ need(has('stage.load_grid') or has('stage.weather_grid'), 'a [[load]] source') }}
{% for kind in ('load', 'weather') if has('stage.' ~ kind ~ '_grid') %}
    {{ 'union all' if not loop.first else '' }}
    {{ changed_values(kind) }}
{% endfor %}
