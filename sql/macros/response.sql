{# Whether this is a backtest that predicts from the weather that really came. #}
{% macro has_true_weather() -%}
    {{ 'yes' if fold() and not fold().is_blind else '' }}
{%- endmacro %}

{# The rows for mart.coefficients of a table of fits whose `terms` each have 24 estimates. #}
{% macro hourly_coefficients(model, fits) -%}
    select
        '{{ model }}' as model,
        fits.series as subject,
        printf('%s at %02d:00', listed.term.term, hour_of_day) as term,
        listed.term.estimates[hour_of_day + 1] as estimate,
        listed.term.std_errors[hour_of_day + 1] as std_error
    from {{ fits }} as fits
    cross join unnest(fits.terms) as listed (term)
    cross join range(24) as day_hours (hour_of_day)
{%- endmacro %}

{# The weather model's hours with their load split into its parts. #}
{% macro load_parts() -%}
    trend_mw::double * (calendar_index::double - 1) as calendar_mw,
    case when is_cooling then 0 else trend_mw::double * weather_share end as heating_mw,
    case when is_cooling then trend_mw::double * weather_share else 0 end as cooling_mw,
    trend_mw::double * (calendar_index::double + weather_share::double) as load_mw
{%- endmacro %}

{# The hours of `weather` in some `years`, and the two weeks that lead up to each, for the terms that lag. #}
{% macro hours_to_predict(weather, years) -%}
    select series, hour_start_utc, hour_start_local, temp_c, dew_point_c
    from {{ weather }}
    where year in (from {{ years }}) or year(hour_start_local + interval 14 day) in (from {{ years }})
{%- endmacro %}
