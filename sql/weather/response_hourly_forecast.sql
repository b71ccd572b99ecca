/*
purpose: The hourly forecast of the method `weather`, under normal weather. It has no bands.
grain: scenario, method, series, hour_start_utc
kind: view
columns:
    scenario
    method
    series
    hour_start_utc
    hour_start_local
    load_mw
    lower_mw
    upper_mw
*/
{{ method_hours('weather', response_indices(), ref('weather.response_forecast_trend')) }}
