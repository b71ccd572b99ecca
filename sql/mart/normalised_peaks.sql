/*
purpose: Each season's measured peak, beside what it would have been in normal weather. That is the median weather
    year, or the normal year if there are no weather years to draw from.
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
        max(months.fitted_peak_mw) as fitted_peak_mw,
        max(months.normal_peak_mw) as normal_year_peak_mw
    from {{ ref('weather.response_months') }} as months
    inner join {{ ref('core.seasons') }} as seasons on months.month = seasons.month
    group by all
),

usual as (
    {% if has('simulate.usual_peaks') %}
        select * from {{ ref('simulate.usual_peaks') }}
    {% else %}
        {{ no_rows({'series': 'varchar', 'season': 'varchar', 'peak_ratio': 'double'}) }}
    {% endif %}
)

select
    *,
    season_year as year,
    fitted_peak_mw - normal_year_peak_mw * coalesce(peak_ratio, 1) as weather_mw,
    actual_peak_mw - weather_mw as normal_peak_mw
from seasons
left join usual using (series, season)
