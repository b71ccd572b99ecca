/*
purpose: What each layer adds to gross load in each forecast hour of the normal year. A large load counts at its
    likelihood. Without weather, demand response is called on each year's days of highest gross load.
grain: scenario, series, layer, hour_start_utc
kind: view
columns:
    scenario
    series
    layer
    hour_start_utc
    load_mw: What it adds; negative for solar and savings.
*/
{% if has_true_weather() %}
    select
        *,
        'base' as scenario,
        -solar_mw as load_mw
    from {{ ref('stage.past_solar_layers') }}
    inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
    where year = {{ fold().test_year }}
{% else %}
    with hours as (
        select
            calendar.*,
            month(calendar.hour_start_standard) as standard_month,
            {% if has('weather.normal_year') %}
                coalesce(days.standard_day, day(calendar.hour_start_standard)) as standard_day,
            {% else %}
                day(calendar.hour_start_standard) as standard_day,
            {% endif %}
            hour(calendar.hour_start_standard) as standard_hour
        from {{ ref('core.calendar_hour') }} as calendar
        {% if has('weather.normal_year') %}
            left join {{ ref('weather.forecast_days') }} as days on calendar.hour_start_standard::date = days.day
        {% endif %}
    )

    select
        terms.scenario,
        terms.series,
        terms.layer,
        hours.hour_start_utc,
        terms.likelihood * (hours.day >= terms.first_day)::integer * (
            terms.term_mw * coalesce(shapes.value, 1) + coalesce(terms.managed_mw * managed.value, 0)
        ) * coalesce(factors.factor_value, 1) as load_mw
    from {{ ref('plan.layer_terms') }} as terms
    inner join hours using (year, month)
    where terms.gross_share is null
{% endif %}
