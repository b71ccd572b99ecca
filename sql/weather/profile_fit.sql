/*
purpose: The profile model of each series: a regression for each hour of the day on the hours before it, the day of
    the week, holidays, temperature by month and a trend.
grain: series
joins: as_written
columns:
    series
    last_day integer: The last fitted day, counted from 1970.
    end_trend_mw double: The mean load of the last year.
    growth_pct: What the trend adds in a year, once it has worked through the lags.
    daily_gain double: What a day multiplies a disturbance by. From 0.99 up, the model is refused as unstable.
    terms struct(term varchar, estimates double[], std_errors double[])[]: The coefficients in MW, by hour of the day.
*/
{{ need('profile' in setting('response.methods'), '"profile" to `methods` under [response]') }}
{% set hours %}
    select hours.*
    from {{ ref('weather.response_hours') }} as hours
    inner join {{ ref('weather.response_series') }} as windows on hours.series = windows.series
    where hours.hour_start_local::date between windows.first_day and windows.last_day
{% endset %}
{% set calendar = 'from ' ~ ref('weather.response_calendar') %}
{% set fitted = 'select series from ' ~ ref('weather.response_series') ~ ' where shortfall is null' %}
select * from {{ step('profile.fit', {'series': fitted, 'hours': hours, 'calendar': calendar}) }}
