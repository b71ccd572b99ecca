/*
purpose: Ranges under [clean] that name no series or station of the project.
severity: warn
remedy: They have no effect. Correct the name.
*/
{{ need(has('stage.load_grid') or has('stage.weather_grid') or has('stage.weather_day_grid'), 'a [[load]] source') }}
{{ need(setting('clean.accept') or setting('clean.exclude') or setting('clean.correct'), 'a range under [clean]') }}
select
    'peakhouse.toml, range ' || range_number || ' of clean.' || ruling || ': no ' || source || ' is named '''
    || series || '''.' as message
from {{ ref('raw.clean_ranges') }}
where
    series is not null
    {% for kind in ('load', 'weather', 'weather_day') if has('stage.' ~ kind ~ '_grid') %}
        and not (
            source = '{{ 'load' if kind == 'load' else 'weather' }}'
            and series in (select series from {{ ref('stage.' ~ kind ~ '_grid') }})
        )
    {% endfor %}
