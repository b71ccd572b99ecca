/*
The hours of partial days on which the clock doesn't change, with every reading taken as it stands. That is right for
a day that only has gaps or is split across files, and far quicker than `tangled_readings`.
*/
with readings as (
    select
        day_id,
        is_power,
        is_end_stamped,
        false as is_shared,
        unnest(amounts) as amount,
        {{ code_minute('unnest(codes)') }} as elapsed
    from loose
    inner join loose_days using (meter, end_use, day)
    where day_hours = 24
)

{{ hours_of('readings') }}
