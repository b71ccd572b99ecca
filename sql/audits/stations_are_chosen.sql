/*
purpose: Series whose stations were chosen from their load.
severity: note
remedy: climate.station_fit has the scores. To keep a choice, enter it under [stations].
*/
select
    {{ opening_name() }} || ' takes its weather from ' || {{ name_list('station', 'station', 12) }}
    || ', chosen from its load.' as message
from {{ ref('climate.station_fit') }}
where is_chosen
group by series
