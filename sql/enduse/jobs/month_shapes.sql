/*
Each meter's sums over a month's complete days, by day type. The lists have an item for each hour.
*/
with sums as (
    select
        channel,
        is_weekend,
        count(*)::smallint as hours,
        sum(day_amount) / {{ units_per_kwh() }} as day_kwh,
        {{ each_hour('sum(amount_#)') }} as totals,
        {{ each_hour('sum(amount_#::hugeint * amount_#)') }} as squares,
        {{ each_hour('min(amount_#)') }} as minima,
        {{ each_hour('max(amount_#)') }} as maxima
    from channel_days
    where is_complete and not is_excluded
    group by channel, is_weekend
)

select
    channels.meter,
    channels.end_use,
    month(channels.month_start)::tinyint as month,
    sums.is_weekend,
    sums.hours,
    sums.day_kwh,
    list_transform(sums.totals, lambda amount: amount / {{ units_per_kwh() }}) as kwh,
    list_transform(sums.squares, lambda square: square / {{ units_per_kwh() }} / {{ units_per_kwh() }}) as kwh_squared,
    list_transform(sums.minima, lambda amount: amount / {{ units_per_kwh() }}) as minimum_kw,
    list_transform(sums.maxima, lambda amount: amount / {{ units_per_kwh() }}) as maximum_kw
from sums
inner join channels using (channel)
