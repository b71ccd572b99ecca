/*
purpose: Each forecast day's load against the trend in mild weather.
grain: series, day
batches: weather.response_fit.series
was: risk.calendar_indices
columns:
    series
    day
    indices float[]: By hour of the day.
    lowest_index float: The floor of load against the trend.
*/
{% set fits %}
    select * from {{ ref('weather.response_fit') }}
    where series in (select series from {{ ref('simulate.weather_years') }} where is_drawn)
{% endset %}
select * from {{ step(
    'draw_inputs.calendar_indices',
    {
        'series': fits,
        'fits': fits,
        'days': 'select like_day as day from ' ~ ref('simulate.days'),
        'calendar': 'from ' ~ ref('weather.response_calendar')
    }
) }}
