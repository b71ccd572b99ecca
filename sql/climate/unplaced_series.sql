/*
purpose: The series whose stations are to be chosen from their load: those typed as `auto`, and those that have neither
    typed stations nor one of their own name. With one station there is nothing to choose.
grain: series
was: stage.unplaced_series
columns:
    series
*/
with stations as (
    {{ known_stations() }}
),

typed as (
    select * from {{ ref('raw.stations') }}
)

select series
from (select distinct series from {{ ref('core.load_hourly') }})
where
    (select count(*) from stations) > 1
    and (
        series in (select series from typed where station is null)
        or (series not in (select series from typed) and series not in (select station from stations))
    )
