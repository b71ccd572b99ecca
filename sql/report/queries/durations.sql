/*
purpose: The load that is passed in each half percent of the hours, in the last year of history and in the first
    and last of the forecast.
*/
with past as not materialized (
    {{ past_load(ref('core.load_hourly'), has('raw.groups') and ref('raw.groups')) }}
),

last_year as (
    {{ last_past_year('past') }}
),

{% if has('mart.annual_forecast') and has('mart.hourly_forecast') %}
    future as not materialized (
        {{ future_load(
            ref('mart.hourly_forecast'), ref('mart.annual_forecast'), has('raw.groups') and ref('raw.groups'),
            ['min', 'max']
        ) }}
    ),
{% endif %}


