/*
purpose: A past summer's or winter's peak. A season counts if it has a peak for every month in which its peak can fall.
    An entered monthly peak with none in the months on either side is taken as the season's peak.
grain: series, season, year
published_as: mart.past_peak
columns:
    series
    season: summer or winter, as under [peak_seasons].
    year: The year in which the season starts.
    peak_mw
    day: The day of the peak.
    month
    day_of_week
    hour_of_day
    degree_days double: The day's cooling degree days in summer and heating degree days in winter: entered, or else in F
        from the series' stations, at the first base under [climate].
    basis varchar: typed (entered) or load.
*/
with seasons as (
    select
        *,
        count(*) filter (is_sought) over (partition by season) as sought_months
    from {{ ref('raw.peak_seasons') }}
),

months as (
    select
        * replace (year + year_offset as year),
        basis = 'typed' and count(*) over beside = 1 as stands_alone
    from {{ ref('peaks.months') }} as months
    inner join seasons using (month)
    window beside as (partition by series order by 12 * months.year + month range between 1 preceding and 1 following)
),

candidates as (
    select * from months
    where is_sought or stands_alone
    window own_season as (partition by series, season, year)
    qualify bool_or(stands_alone) over own_season or count(*) over own_season = sought_months
    {% if has('raw.past_peaks') %}
        union all by name
        select
            *,
            'typed' as basis,
            true as is_for_season
        from ({{ dated_peaks(ref('raw.past_peaks'), ref('peaks.system')) }})
        where month is null
    {% endif %}
),

peaks as (
    select * from candidates
    qualify row_number() over (
        partition by series, season, year
        order by {{ 'is_for_season nulls last,' if has('raw.past_peaks') else '' }} peak_mw desc, place asc
    ) = 1
),

weather as (
    select
        *,
        {% if has('climate.series_daily') %}
            coalesce(
                (
                    select days.mean_f from {{ ref('climate.series_daily') }} as days
                    where days.series = peaks.series and days.day = peaks.day
                ),
                (
                    select {{ exact_mean('days.mean_f') }} from {{ ref('core.weather_daily') }} as days
                    where
                        days.day = peaks.day
                        and peaks.series not in (select series from {{ ref('climate.series_stations') }})
                )
            ) as mean_f
        {% else %}
            null::double as mean_f
        {% endif %}
    from peaks
)

select
    *,
    dayofweek(day) as day_of_week,
    if(
        season = 'summer',
        coalesce(cdd, {{ cooling_degrees('mean_f', setting('climate.cooling_bases_f') | first | default(65)) }}),
        coalesce(hdd, {{ heating_degrees('mean_f', setting('climate.heating_bases_f') | first | default(65)) }})
    ) as degree_days
from weather
