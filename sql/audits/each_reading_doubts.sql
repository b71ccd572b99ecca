/*
purpose: What had to be assumed or left out to read the {load|hourly weather|daily weather} files. Each assumption is
    told once, with the first file that needed it.
for_each: load, weather, weather_day
severity: warn
remedy: These keys go under the file's [[{load|weather|weather}]] in peakhouse.toml, or after --set.
*/
with assumptions as (
    select
        file_id,
        path,
        unnest(doubts) as doubt
    from {{ ref('raw.{each}_files') }}
)

select arg_min(path, file_id) || if(count(*) > 1, ' and ' || (count(*) - 1) || ' more', '') || ': ' || doubt as message
from assumptions
group by doubt
