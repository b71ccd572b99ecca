/*
purpose: Each forecast year's extremes, energy and load factor.
grain: scenario, method, series, year
joins: as_written
scenarios: apart
columns:
    scenario
    method
    series
    year
    peak_mw
    peak_hour_utc
    peak_hour_local
    minimum_mw
    minimum_hour_utc
    minimum_hour_local
    energy_mwh
    load_factor
    hours: The hours forecast. Fewer than a year's if the history is only some weeks.
*/
with hours as not materialized (
    select
        *,
        year(hour_start_local) as year
    from {{ ref('mart.hourly_forecast') }}
)

select * from ({{ extremes('hours', 'scenario, method, series, year') }}) as years
