/*
purpose: Each season's measured peak, beside what it would have been in normal weather.
grain: series, year, season
columns:
    series
    year: The year in which the season starts.
    season
    hours: The hours that have a load. Both peaks are of those hours.
    actual_peak_mw double: The measured peak.
    peak_hour_local
    normal_peak_mw double: The same, less what the weather added beyond normal.
    weather_mw double: The weather model's peak under the weather that came, less its peak under normal weather.
*/
with seasons as (
    select
        months.series,
        months.year + seasons.year_offset as season_year,
        seasons.season,
        sum(months.hours) as hours,
        max(months.actual_peak_mw) as actual_peak_mw,
        first(months.peak_hour_local order by months.actual_peak_mw desc, months.month asc) as peak_hour_local,
        max(months.fitted_peak_mw) - max(months.normal_peak_mw) as weather_mw
    from {{ ref('weather.response_months') }} as months
    inner join {{ ref('core.seasons') }} as seasons on months.month = seasons.month
    group by all
)

select
    *,
    season_year as year,
    actual_peak_mw - weather_mw as normal_peak_mw
from seasons
