/*
purpose: A {each} reading that was left out because another gives the same hour. A value is preferred to a blank, then
    the later file, then the later row.
grain: {series|station}, hour_start_utc, file_id, file_row
for_each: load, weather
columns:
    {series|station}
    hour_start_utc
    file_id
    file_row
    {load_mw|temp_c}: The reading left out.
    kept_{load_mw|temp_c} double: The reading kept.
*/
{% set value = main_variable(each) %}
with repeats as (
    select
        *,
        unnest(losers) as loser
    from {{ ref('stage.{each}_grid') }}
    where losers is not null
)

select
    {{ 'series' if each == 'load' else 'series as station' }},
    hour_start_utc,
    loser['file_id'] as file_id,
    loser['file_row'] as file_row,
    loser['reading'] as {{ value }},
    if(quality = 'corrected', original, reading) as kept_{{ value }}
from repeats
