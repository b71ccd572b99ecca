{# Whether this is a backtest that predicts from the weather that really came. #}
{% macro has_true_weather() -%}
    {{ 'yes' if fold() and not fold().is_blind else '' }}
{%- endmacro %}

{% macro modelled_series() -%}
    select series from {{ ref('weather.response_series') }} where shortfall is null
{%- endmacro %}

{# A fit's hours under the forecast's weather. Two weeks lead up to each year, for the terms that lag. #}
{% macro predicted_hours(function, fits) -%}
    {% set hours %}
        select series, hour_start_utc, hour_start_local, temp_c, dew_point_c
        from {{ ref('weather.response_weather') }}
        where year in ({{ indexed_years() }}) or year(hour_start_local + interval 14 day) in ({{ indexed_years() }})
    {% endset %}
    {% set calendar = 'from ' ~ ref('weather.response_calendar') %}
    select *, year(hour_start_local) as year
    from {{ step(function, {'series': fits, 'fits': fits, 'hours': hours, 'calendar': calendar}) }}
    where year(hour_start_local) in ({{ indexed_years() }})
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

{# A method's rows for mart.hourly_forecast, from its indices and its trend. #}
{% macro method_hours(method, indices, trend) -%}
    {{ need(method in setting('response.methods'), '"' ~ method ~ '" to `methods` under [response]') }}
    select
        'base' as scenario,
        '{{ method }}' as method,
        series,
        hour_start_utc,
        hour_start_local,
        trend_mw * load_index as load_mw,
        null as lower_mw,
        null as upper_mw
    from ({{ on_trend(indices, trend) }})
{%- endmacro %}

{# Where a fit's trend ends, in the form that forecast_trend takes. #}
{% macro fit_summaries(fits, last_day, growth_pct) -%}
    (
        select
            series,
            {{ local_to_utc("date '1970-01-01' + (" ~ last_day ~ ")::integer + interval 12 hour") }} as last_hour_utc,
            end_trend_mw as trend_mw,
            {{ growth_pct }} as growth_pct
        from {{ fits }}
    )
{%- endmacro %}

{# The weather model's hours with their load split into its parts. #}
{% macro load_parts() -%}
    trend_mw::double * (calendar_index::double - 1) as calendar_mw,
    case when is_cooling then 0 else trend_mw::double * weather_share end as heating_mw,
    case when is_cooling then trend_mw::double * weather_share else 0 end as cooling_mw,
    trend_mw::double * (calendar_index::double + weather_share::double) as load_mw
{%- endmacro %}

{% macro response_indices() -%}
    (select *, calendar_index::double + weather_share::double as load_index from {{ ref('weather.response_index') }})
{%- endmacro %}

{# The profile fits that can be run forward: a disturbance must die away, and within weeks. #}
{% macro stable_profiles() -%}
    select * from {{ ref('weather.profile_fit') }} where daily_gain < 0.99
{%- endmacro %}
