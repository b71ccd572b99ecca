/*
purpose: Each forecast week's extremes, energy and load factor. Weeks run from Sunday to Saturday.
grain: scenario, method, series, week_start
kind: view
columns:
    scenario
    method
    series
    week_start
    peak_mw
    peak_hour_utc
    peak_hour_local
    minimum_mw
    minimum_hour_utc
    minimum_hour_local
    energy_mwh
    load_factor
    hours
*/
with hours as not materialized (
    select
        *,
        {{ week_start('hour_start_local') }} as week_start
    from {{ ref('mart.hourly_forecast') }}
)

select * from ({{ extremes('hours', 'scenario, method, series, week_start') }})
