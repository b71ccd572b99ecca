/*
purpose: An hour of the span that the files cover, in UTC, local time and local standard time.
grain: hour_start_utc
columns:
    hour_start_utc
    hour_start_local
    hour_start_standard
*/
select
    hour_start_utc,
    hour_start_local,
    hour_start_standard
from ({{ project_hours(ref('stage.reading_span')) }})
