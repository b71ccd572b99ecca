/*
Each meter and end use of the month, under a number, with what the meter list says of it.
*/
select
    row_number() over ()::integer as channel,
    meter,
    end_use,
    {{ cooling_or_heating('end_use') }} as follows,
    coalesce(roster.weight, 1) as weight,
    coalesce(roster.station, (select min(weather.station) from weather where weather.is_default)) as station,
    coalesce(roster.class, source_classes.class_name, 'unclassified') as class
from (
    select distinct
        meter,
        end_use
    from meter_days
)
left join roster using (meter)
left join source_classes using (meter)
