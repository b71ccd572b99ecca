/*
purpose: The weather model of each series: all that is needed to predict it under any weather. Days count from 1970,
    and a list of 24 has a value for each hour of the day.
grain: series
joins: as_written
columns:
    series
    first_day integer: The first day of the hourly regressions.
    last_day integer: The last.
    end_trend_mw double: The trend from which the forecast starts, on the last of trend_days.
    rate double: The trend's continuous yearly rate.
    rate_error double: Its standard error.
    balance_c double: The effective temperature that parts the heating terms from the cooling terms.
    mildest_c double: The effective temperature at which load is least.
    lowest_index double: The floor of load against the trend.
    dew_points_c double[]: The lowest, the highest and the usual depression; empty if dew point is not used.
    hottest_c double[]: The highest effective temperature fitted, by hour of the day.
    coldest_c double[]: The lowest.
    trend_days double[]: The knots of history's trend: about a month apart, and on each side of a step.
    trend_levels_mw double[]: The trend at each: the year's mean load in mild weather.
    knots struct(input varchar, side varchar, knot_c double)[]: The hinges on each measure of temperature.
    terms struct(term varchar, part varchar, estimates double[], std_errors double[])[]: The coefficients of the
        calendar and weather parts, as shares of the trend.
*/
select * from {{ step(
    'response_steps.fit',
    {
        'series': 'select series from ' ~ ref('weather.response_series') ~ ' where shortfall is null',
        'hours': 'from ' ~ ref('weather.response_hours'),
        'window': 'select series, first_day - date \'1970-01-01\' as first_day from ' ~ ref('weather.response_series'),
        'calendar': 'from ' ~ ref('weather.response_calendar')
    },
    half_life_years=setting('response.half_life_years')
) }}
