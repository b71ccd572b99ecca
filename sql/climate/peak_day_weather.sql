/*
purpose: The weather at the peak load of a month, season or calendar year. Each of its months must have load in 90% of
    its hours.
grain: series, period, year
joins: as_written
published_as: mart.peak_day_weather
columns:
    series
    period varchar: 01 to 12, a season's name, or annual.
    year: The year in which the period starts.
    peak_mw
    peak_hour_utc
    peak_hour_local
    tail varchar: hot if the day's mean is above 15 C, else cold.
    temp_c: The temperature in the peak hour.
    temp_f: The temperature in the peak hour.
    dew_point_c: The dew point in the peak hour.
    thi_f: The temperature-humidity index in the peak hour.
    high_c
    low_c
    mean_c: The day's mean temperature.
    high_f
    low_f
    mean_f: The day's mean temperature.
    heating_degrees_f double: The day's heating degree days, from the first of `heating_bases_f`.
    cooling_degrees_f double: The day's cooling degree days, from the first of `cooling_bases_f`.
*/
with hours as not materialized (
    select * from {{ ref('core.load_hourly') }}
    inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
),

highest as (
    select
        hours.series,
        hours.year,
        hours.month,
        max(hours.load_mw) as load_mw
    from hours
    group by hours.series, hours.year, hours.month
    having count(hours.load_mw) >= 0.9 * 24 * day(last_day(make_date(hours.year, hours.month, 1)))
),

months as (
    select
        series,
        year,
        month,
        load_mw,
        min(hour_start_utc) as first_hour
    from hours
    inner join highest using (series, year, month, load_mw)
    group by all
),

peaks as (
    select
        series,
        period,
        months.year + year_offset as period_year,
        max(load_mw) as peak_mw,
        first(first_hour order by load_mw desc, first_hour asc) as hour_start_utc
    from months
    inner join {{ periods_of(ref('core.seasons')) }} using (month)
    group by series, period, period_year, period_months
    having count(*) = period_months
),

readings as (
    {% if has('climate.series_hourly') %}
        select * from {{ ref('climate.series_hourly') }}
        where hour_start_utc in (select peaks.hour_start_utc from peaks)
    {% else %}
        {{ no_rows({
            'series': 'varchar', 'hour_start_utc': 'timestamp',
            'temp_c': 'double', 'temp_f': 'double', 'dew_point_c': 'double', 'thi_f': 'double',
        }) }}
    {% endif %}
)

select
    series,
    peaks.period,
    peaks.period_year as year,
    peaks.peak_mw,
    hour_start_utc as peak_hour_utc,
    calendar.hour_start_local as peak_hour_local,
    if(days.mean_c > {{ mild_c() }}, 'hot', 'cold') as tail,
    readings.temp_c,
    readings.temp_f,
    readings.dew_point_c,
    readings.thi_f,
    days.high_c,
    days.low_c,
    days.mean_c,
    days.high_f,
    days.low_f,
    days.mean_f,
    {{ heating_degrees('days.mean_f', setting('climate.heating_bases_f') | first | default(65)) }} as heating_degrees_f,
    {{ cooling_degrees('days.mean_f', setting('climate.cooling_bases_f') | first | default(65)) }} as cooling_degrees_f
from {{ ref('core.calendar_hour') }} as calendar
inner join peaks using (hour_start_utc)
inner join {{ ref('climate.series_daily') }} as days using (series, day)
left join readings using (series, hour_start_utc)
