/*
purpose: A class's or rate's mean load over the band on the system's peak day, in one year with hourly load. With no
    band, the peak hour is used. If its readings cover no whole season's peak, as with one calendar year and a winter
    peak, the calendar year's peak day is used.
grain: class, rate, year
columns:
    class
    rate
    year
    basis varchar: load or meters.
    day: The system's peak day.
    energy_mwh: The year's sales.
    band_mw
    system_peak_mw double: The system's one-hour peak.
    system_band_mw double: The system's own mean load in the band; null without its hourly load.
*/
with calendar_peaks as (
    select * from {{ ref('peaks.months') }}
    semi join {{ ref('peaks.system') }} using (series)
    inner join {{ ref('raw.peak_seasons') }} using (month)
    where season = {{ setting('class_peaks.season') }} and is_sought
    qualify
        count(*) over (partition by year) = (
            select count(*) from {{ ref('raw.peak_seasons') }}
            where season = {{ setting('class_peaks.season') }} and is_sought
        )
        and row_number() over (partition by year order by peak_mw desc, month asc) = 1
),

system_peaks as (
    select * from {{ ref('peaks.past_peak') }}
    semi join {{ ref('peaks.system') }} using (series)
    where season = {{ setting('class_peaks.season') }}
),

candidates as (
    select
        *,
        1 as preference
    from system_peaks
    union all by name
    select
        *,
        2 as preference
    from calendar_peaks
),

peak_days as (
    select
        *,
        coalesce((select list(band.hour_of_day) from {{ ref('peaks.band') }} as band), [hour_of_day]) as band_hours
    from candidates
),

hours as not materialized (
    select * from {{ ref('peaks.class_hourly') }}
    union all by name
    select * from {{ ref('peaks.system_hourly') }}
),

means as (
    select
        hours.class,
        hours.rate,
        peak_days.year,
        peak_days.preference,
        peak_days.day,
        peak_days.peak_mw as system_peak_mw,
        {{ exact_mean('hours.load_mw') }} as band_mw
    from hours
    inner join peak_days on hours.hour_start_local::date = peak_days.day
    where hours.is_fitted and list_contains(peak_days.band_hours, hour(hours.hour_start_local))
    group by all
    having count(*) >= max(len(peak_days.band_hours))
)

select
    years.*,
    means.day,
    means.band_mw,
    means.system_peak_mw,
    system.band_mw as system_band_mw
from {{ ref('peaks.class_years') }} as years
inner join means on years.class = means.class and years.rate is not distinct from means.rate and years.year = means.year
left join means as system on system.class is null and means.year = system.year and means.preference = system.preference
where years.energy_mwh <> 0
qualify means.preference = min(means.preference) over (partition by years.class, years.rate)
