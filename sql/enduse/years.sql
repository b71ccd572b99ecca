/*
purpose: The years that the end-use model covers: the forecast's, or else the last with meter readings or weather.
grain: year
columns:
    year
*/
{{ need(has('raw.end_use_months'), 'a [[meters]] source') }}
{% if has('core.forecast_years') %}
    select year from {{ ref('core.forecast_years') }}
{% elif has('enduse.meter_counts') %}
    select year(max(month_start)) as year from {{ ref('enduse.meter_counts') }}
{% else %}
    {{ need(has('core.weather_daily'), 'years under [forecast]') }}
    select year(max(day)) as year from {{ ref('core.weather_daily') }}
{% endif %}
