/*
purpose: The winning weather reading for every hour, with the user's corrections.
grain: series, hour_start_utc
joins: as_written
batches: raw.weather.station
columns:
    series
    hour_start_utc
    day
    hour_of_day
    reading
    original double: The value as read, where a clock change or the user altered it.
    quality
    ruling
    losers
    file_id
    file_row
    temp_f
    dew_point_c
    wet_bulb_c
    humidity_pct
    wind_m_s
    total_solar_w_m2
    direct_solar_w_m2
*/
{{ readings_on_grid('weather', 'station', 'null::double', [
    'file_id', 'file_row', 'temp_f', 'dew_point_c', 'wet_bulb_c', 'humidity_pct', 'wind_m_s',
    'total_solar_w_m2', 'direct_solar_w_m2',
]) }}
