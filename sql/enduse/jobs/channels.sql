/*
Each channel, which is one end use of one meter, in each month: a number for it, and its weight, station and class.
*/
with default_stations as (
    select
        date_trunc('month', day)::date as month_start,
        min(station) as station
    from weather
    where is_default
    group by all
),

metered as (
    select distinct
        meter,
        end_use,
        month_start
    from meter_days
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
from metered
left join roster using (meter)
left join source_classes using (meter, month_start)
left join default_stations using (month_start)
