/*
purpose: A past month's peak, with every variable that its equation may use. A coincident peak has the weather and
    calendar of its system's peak. If the peak hour's temperature is unknown, the day's high or low is used, or else the
    month's.
grain: fuel, area, is_coincident, month
columns:
    fuel
    area
    is_coincident
    month date: The first day of the month.
    period date: The day of the peak, or else a Wednesday in the middle of the month.
    peak double: The highest hour, or for gas the highest day; or the load at the system's.
    average_load
    yearly_load
    residential_share
    sensitive_share
    tail varchar: hot if the day's mean is above 15 C, else cold. For gas it is always cold.
    temp_c: The temperature in the peak hour, or for gas the day's mean.
    extreme_c double: The month's extreme in that tail, of the area's measure.
    low_c: The day's low, or else temp_c.
    normal_mean_c
    month_heating_c
    month_cooling_c
    is_summer
    day_off double: 1 if the peak was on a weekend or a holiday.
    evening double: 1 if it was in the evening.
    cold_snap double: 1 if its day and the one before were both well below normal.
*/
with days as not materialized (
    select * from {{ ref('climate.series_daily') }}
),

peaks as (
    select
        *,
        month(month) as month_of_year
    from {{ ref('peaks.design_months') }}
    inner join {{ ref('peaks.design_areas') }} using (fuel, area)
),

{% if has('climate.series_hourly') %}
    hours as (
        select * from {{ ref('climate.series_hourly') }}
        where hour_start_utc in (select peak_hour_utc from peaks)
    ),
{% endif %}

weather as (
    select
        peaks.fuel,
        peaks.area,
        peaks.month,
        normals.normal_mean_c,
        normals.is_summer,
        months.month_heating_c,
        months.month_cooling_c,
        coalesce(peaks.peak_date, {{ middle_wednesday('peaks.month') }}) as period,
        peaks.fuel = 'electric' and coalesce(days.mean_c, peaks.temp_c, months.mean_c) > {{ mild_c() }} as is_hot,
        if(is_hot, 'hot', 'cold') as tail,
        case
            when peaks.measure = 'day' then if(is_hot, months.hottest_day_c, months.coldest_day_c)
            else if(is_hot, months.highest_c, months.lowest_c)
        end as extreme_c,
        coalesce(
            peaks.temp_c,
            {{ 'hours.temp_c' if has('climate.series_hourly') else 'null' }},
            case when peaks.fuel = 'electric' then if(is_hot, days.high_c, days.low_c) end,
            days.mean_c,
            extreme_c
        ) as at_peak_c,
        coalesce(days.low_c, at_peak_c) as low_c,
        coalesce(calendar.is_weekend or calendar.holiday is not null, false) as day_off,
        coalesce(peaks.hour_of_day >= {{ setting('design_peaks.evening_hour') }}, false) as evening,
        coalesce(
            days.mean_c <= normals.normal_mean_c - {{ setting('design_peaks.cold_snap_c') }}
            and before.mean_c <= normals.normal_mean_c - {{ setting('design_peaks.cold_snap_c') }}, false
        ) as cold_snap
    from peaks
    inner join {{ ref('peaks.design_weather') }} as months
        on peaks.series = months.series and peaks.month = months.month
    inner join {{ ref('peaks.design_normals') }} as normals
        on peaks.series = normals.series and peaks.month_of_year = normals.month
    left join days on peaks.series = days.series and peaks.peak_date = days.day
    left join days as before on peaks.series = before.series and peaks.peak_date - 1 = before.day
    left join {{ ref('core.calendar_day') }} as calendar on peaks.peak_date = calendar.day
    {% if has('climate.series_hourly') %}
        left join hours on peaks.series = hours.series and peaks.peak_hour_utc = hours.hour_start_utc
    {% endif %}
    where peaks.peak is not null
),

kinds as (
    select
        fuel,
        area,
        month,
        unnest([false, true]) as is_coincident,
        unnest([peak, coincident_peak]) as load,
        if(is_coincident, root, area) as timed_by
    from peaks
)

select
    loads.*,
    weather.* exclude (fuel, area, month),
    kinds.is_coincident,
    kinds.load as peak,
    weather.at_peak_c as temp_c
from kinds
inner join {{ ref('peaks.design_loads') }} as loads using (fuel, area, month)
inner join weather on kinds.fuel = weather.fuel and kinds.timed_by = weather.area and kinds.month = weather.month
where kinds.load > 0 and weather.at_peak_c is not null
