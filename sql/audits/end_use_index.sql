/*
purpose: Cooling follows THI where the weather allows.
severity: note
remedy: Hourly weather with dew point or humidity, at every station in use, gives THI.
*/
select distinct
    'The measured cooling matrices are by '
    || if(weather_index = 'temp', 'dry-bulb temperature', 'the day''s mean temperature') || ', not THI.' as message
from {{ ref('mart.end_use_matrix') }}
where follows = 'cooling' and weather_index <> 'thi'
