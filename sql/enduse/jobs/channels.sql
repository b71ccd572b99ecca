/*
Each meter and end use of each month, under a number, with what the meter list says of it.
*/
with default_stations as (
    select
        date_trunc('month', day)::date as month_start,
        min(station) as station
    from weather
    where is_default
    group by all
)

select
    row_number() over ()::integer as channel,
    meter,
    end_use,
    month_start,
    {{ cooling_or_heating('end_use') }} as follows,
    coalesce(roster.weight, 1) as weight,
    coalesce(roster.station, default_stations.station) as station,
    coalesce(roster.class, source_classes.class_name, 'unclassified') as class
from (
    select distinct
        meter,
        end_use,
        month_start
    from meter_days
)
left join roster using (meter)
left join source_classes using (meter, month_start)
left join default_stations using (month_start)
