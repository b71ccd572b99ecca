/*
purpose: The trend of the forecast, in pieces. With typed peaks it passes through peak / index at each such year's
    peak hour. Otherwise it starts where history's trend ends.
grain: series, start_utc
columns:
    series
    start_utc timestamp: Where the piece starts. It runs to the next, and the first also runs back.
    trend_mw: The trend at that start.
    growth_pct
    basis varchar: Where the growth comes from: typed peaks, typed growth, fitted growth or damped growth.
*/
{{ damped_trend(forecast_trend(ref('shape.trend_summary'), ref('shape.future_index'))) }}
