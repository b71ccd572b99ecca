/*
The partial days' hourly energy, in the form of `own_days`. A day's energy is scaled up for its gaps: 10 kWh in 20
of 24 hours counts as 12 kWh.
*/
with days as (
    select
        day_id,
        sum(observed_amount) as observed_amount,
        sum(observed_minutes) as observed_minutes,
        count(case when is_full then 1 end) = 24 and max(case when is_full then hour_number end) = 24 as has_all_hours,
        list(case when is_full then hour_number end) as hour_numbers,
        list(amount) as amounts,
        bit_or(is_shared::integer << hour_number) as shared_hours
    from loose_hours
    where step is not null
    group by day_id
)

select
    meter,
    end_use,
    month_start,
    day,
    (observed_amount * day_hours * 60 // observed_minutes)::bigint as day_amount,
    day_hours = 24 and has_all_hours as is_complete,
    shared_hours::integer as shared_hours,
    {{ hour_columns('amounts[list_position(hour_numbers, #)]') }}
from days
inner join loose_days using (day_id)
