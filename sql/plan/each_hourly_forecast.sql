/*
purpose: The hourly forecast of the method `{each}` under normal weather: its trend times its index. It has no bands.
grain: scenario, method, series, hour_start_utc
kind: view
for_each: weather, profile
was: weather.response_hourly_forecast, weather.profile_hourly_forecast
columns:
    scenario
    method
    series
    hour_start_utc
    hour_start_local
    load_mw
    lower_mw
    upper_mw
*/
{{ need(each in setting('response.methods'), '"' ~ each ~ '" to `methods` under [response]') }}
with indices as (
    select * from {{ ref('shape.indices') }}
    where method = '{{ each }}'
),

levelled as (
    {{ with_trend('indices', ref('plan.' ~ each ~ '_trend')) }}
)

select
    *,
    'base' as scenario,
    trend_mw * load_index as load_mw,
    null as lower_mw,
    null as upper_mw
from levelled
