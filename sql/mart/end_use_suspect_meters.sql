/*
purpose: Meters worth a look. They stay in the results until `exclude_meters` lists them.
grain: end_use, meter
columns:
    end_use
    meter
    reason varchar: no energy; negative hours; or high or low, ten times above or below the median meter.
    daily_kwh: The meter's mean energy in a day.
    median_daily_kwh double: The same for the median meter with that end use.
    maximum_kw: The meter's highest hour.
    days integer: Its days with readings.
*/
with meters as (
    select
        *,
        kwh / days as daily_kwh,
        median(kwh / days) over (partition by end_use) as median_daily_kwh,
        count(*) over (partition by end_use) >= 5 and median_daily_kwh > 0 as has_peers
    from {{ ref('enduse.meter_totals') }}
)

select
    *,
    case
        when zero_days = days then 'no energy'
        when negative_days > 0 then 'negative hours'
        when has_peers and daily_kwh > 10 * median_daily_kwh then 'high'
        when has_peers and daily_kwh < median_daily_kwh / 10 then 'low'
    end as reason
from meters
where reason is not null
