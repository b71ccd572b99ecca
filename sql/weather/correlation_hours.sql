/*
purpose: The hours that are correlated: those of a series' load history, or all of them if it has no load.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    season
    load double: Load over its level in weather.load_level; null in an hour that fits leave out.
    dry_bulb double: Dry-bulb temperature, in Celsius.
    dew_point double: Dew point, in Celsius.
    wind double: Wind speed, in m/s.
    total_solar double: Total solar radiation, in W/m2.
    direct_solar double: Direct solar radiation, in W/m2.
*/
select
    series,
    hour_start_utc,
    seasons.season,
    {% if has('weather.load_level') %}
        case when coalesce(loads.is_fitted, true) then loads.load_mw / nullif(levels.level_mw, 0) end as load,
    {% else %}
        null as load,
    {% endif %}
    hours.temp_c as dry_bulb,
    hours.dew_point_c as dew_point,
    hours.wind_m_s as wind,
    hours.total_solar_w_m2 as total_solar,
    hours.direct_solar_w_m2 as direct_solar
from {{ ref('climate.series_hourly') }} as hours
inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
inner join {{ ref('core.seasons') }} as seasons using (month)
{% if has('weather.load_level') %}
    left join {{ ref('core.load_hourly') }} as loads using (series, hour_start_utc)
    left join {{ ref('weather.load_level') }} as levels using (series, day)
    where levels.day is not null or series not in (select series from {{ ref('weather.load_level') }})
{% endif %}
