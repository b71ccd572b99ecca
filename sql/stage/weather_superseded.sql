/*
purpose: Weather readings left out because another gives the same hour, by the same rule as for load.
grain: station, hour_start_utc, file_id, file_row
columns:
    station
    hour_start_utc
    file_id
    file_row
    temp_c: The reading left out.
    kept_temp_c double: The reading kept.
*/
{{ superseded_readings('weather', 'station') }}
