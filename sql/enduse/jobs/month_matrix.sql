/*
Each cooling or heating meter's energy in each month, by hour of the day and whole degree at its own weather station.
*/
with hours as (
    select
        meter,
        end_use,
        follows,
        station,
        day,
        unnest(range(1, 25)::tinyint[]) as hour_ending,
        unnest({{ each_hour('amount_#') }}) as amount
    from channel_days
    where follows is not null and day_hours = 24 and not is_excluded
)

select
    meter,
    end_use,
    month(day)::tinyint as month,
    hour_ending,
    round(case when follows = 'cooling' then cooling_index_f else heating_index_f end)::smallint as index_f,
    count(*) as hours,
    sum(amount) / {{ units_per_kwh() }} as kwh,
    sum(amount::hugeint * amount) / {{ units_per_kwh() }} / {{ units_per_kwh() }} as kwh_squared
from hours
inner join weather using (station, day, hour_ending)
where index_f is not null and amount is not null
group by all
