/*
purpose: The years in which the net peak moves to another hour of the day or another season. Each is set against the
    year before, and the first against its own gross peak.
grain: scenario, is_group, series, period, year
columns:
    scenario
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    period varchar: A season's name, or annual.
    year: The year; for a season that crosses New Year, the one in which it starts.
    from_season varchar: The season that the peak was in.
    to_season varchar: The season that it is now in.
    from_hour tinyint: The hour of the day at which it started, 0 to 23.
    to_hour tinyint: The hour at which it now starts.
    peak_mw: The net peak.
*/
select
    *,
    lag(peak_season, 1, gross_peak_season) over by_year as from_season,
    peak_season as to_season,
    hour(lag(peak_hour_local, 1, gross_peak_hour_local) over by_year) as from_hour,
    hour(peak_hour_local) as to_hour
from {{ ref('mart.net_load') }}
window by_year as (partition by scenario, is_group, series, period order by year)
qualify from_season <> to_season or from_hour <> to_hour
