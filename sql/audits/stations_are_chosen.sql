/*
purpose: Series whose stations were chosen from their load.
severity: note
remedy: weather.station_fit has the evidence. To fix a choice, type it under [stations].
*/
select
    series || ' takes its weather from ' || string_agg(station, ', ' order by rank) || ', chosen from its load.'
        as message
from {{ ref('weather.station_fit') }}
where is_chosen
group by series
