/*
purpose: What takes each month's draws to a scenario's level: load = simulated load x scale + offset_mw. In a backtest
    they stay on the fitted trend.
grain: scenario, series, year, month
columns:
    scenario
    series
    year
    month
    scale double: What multiplies the simulated load.
    offset_mw double: What is then added.
*/
{% if fold() %}
    select distinct
        'base' as scenario,
        series,
        year,
        month,
        1 as scale,
        0 as offset_mw
    from {{ ref('simulate.weather_years') }}
    cross join {{ ref('core.forecast_years') }}
    cross join {{ ref('core.seasons') }}
    where is_drawn
{% else %}
    select * from {{ ref('risk.plan_levels') }}
{% endif %}
