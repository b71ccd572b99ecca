/*
Each meter's sums over the month's complete days, by day type and hour.
*/
with hours as (
    select
        channel,
        is_weekend,
        day_amount,
        unnest(hour_numbers) as hour_ending,
        unnest(amounts) as amount
    from channel_days
    where is_complete and not is_excluded
),

sums as (
    select
        channel,
        is_weekend,
        hour_ending,
        count(*)::smallint as hours,
        sum(amount) / {{ units_per_kwh() }} as kwh,
        sum(amount::hugeint * amount) / {{ units_per_kwh() }} / {{ units_per_kwh() }} as kwh_squared,
        sum(day_amount) / {{ units_per_kwh() }} as day_kwh,
        min(amount) / {{ units_per_kwh() }} as minimum_kw,
        max(amount) / {{ units_per_kwh() }} as maximum_kw
    from hours
    group by channel, is_weekend, hour_ending
)

select
    channels.meter,
    channels.end_use,
    (select month(min(calendar.day))::tinyint from calendar) as month,
    sums.* exclude (channel)
from sums
inner join channels using (channel)
