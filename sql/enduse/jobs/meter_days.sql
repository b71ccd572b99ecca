/*
One row for each meter, end use and day: its full hours, and its energy scaled up by the share observed.
A day is complete if it has 24 hours and all are full. Bit n of `shared_hours` marks an hour n with a shared reading.
*/
with mended_days as (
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
    amount_{{ range(1, 25) | join(' + amount_') }} as day_amount,
    true as is_complete,
    0 as shared_hours,
    {{ hour_columns('amount_#', 24) }},
    null as amount_25
from records
where is_whole
union all
select
    meter,
    end_use,
    month_start,
    day,
    (observed_amount * day_hours * 60 // observed_minutes)::bigint as day_amount,
    day_hours = 24 and has_all_hours as is_complete,
    shared_hours::integer as shared_hours,
    {{ hour_columns('amounts[list_position(hour_numbers, #)]') }}
from mended_days
inner join loose_days using (day_id)
