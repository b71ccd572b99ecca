/*
purpose: How well one station explains the load of a series whose stations are chosen from the data. Stations are
    ranked by their own fit, and the best few are averaged: as many as predict held-out weeks best.
grain: series, station
was: weather.station_fit
columns:
    series
    station
    rank integer: 1 for the station that fits best alone.
    alone_error_pct double: The mean error on held-out weeks with this station alone.
    together_error_pct double: The same with the mean of this station and all that rank above it.
    is_chosen boolean: Whether the series uses it.
*/
{% set wanting = 'select series from ' ~ ref('climate.unplaced_series') %}
{% set loads %}
    select series, list({{ epoch_hours('hour_start_utc') }}::integer) as hours, list(load_mw) as loads
    from {{ ref('core.load_hourly') }}
    where coalesce(is_fitted, true) and load_mw > 0 and series in ({{ wanting }})
    group by series
{% endset %}
{% set temperatures %}
    select station, list({{ epoch_hours('hour_start_utc') }}::integer) as hours, list(temp_c) as temperatures
    from {{ ref('core.weather_hourly') }}
    where temp_c is not null and exists ({{ wanting }})
    group by station
{% endset %}
{% set calendar %}
    select
        {{ epoch_hours('hour_start_utc') }}::integer as hour,
        hour_of_day,
        if(holiday is null, day_of_week, 7) as day_type
    from {{ ref('core.calendar_hour') }}
    inner join {{ ref('core.calendar_day') }} using (day)
    where exists ({{ wanting }})
    order by hour
{% endset %}
select *
from {{ step('stations.choose_stations', {'loads': loads, 'temperatures': temperatures, 'calendar': calendar}) }}
