/*
purpose: Each hourly method's load against its trend, in every forecast hour under normal weather. It has no level.
grain: method, series, hour_start_utc
kind: view
columns:
    method
    series
    hour_start_utc
    hour_start_local
    year
    load_index
*/
{% set methods = (
    ('decomposition', 'shape.future_index', 'load_index::double'),
    ('weather', 'weather.response_index', 'calendar_index::double + weather_share::double'),
    ('profile', 'weather.profile_index', 'load_index::double')
) %}
{% for method, table, index in methods if method == 'decomposition' or has(table) %}
    {{ '' if loop.first else 'union all' }}
    select
        '{{ method }}' as method,
        series,
        hour_start_utc,
        hour_start_local,
        year,
        {{ index }} as load_index
    from {{ ref(table) }}
    where {{ index }} is not null
{% endfor %}
