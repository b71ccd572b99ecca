/*
purpose: The test year's monthly peak distributions by Hong's vanilla regression, over the same shifted weather years as
    the weather model's, with no error added.
grain: method, series, test_year, month, percentile
backtest: blind
test_years: backtest.load_years
columns:
    method
    series
    test_year
    month
    percentile integer: The chance, in percent, of a lower peak.
    peak_mw
*/
{% set solar = ref('climate.past_solar') if has('climate.past_solar') else none %}
{% set weather %}
    select series, hour_start_local, temp_c
    from {{ ref('climate.series_hourly') }}
    inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
{% endset %}
{% set metered = net_of_solar(ref('weather.response_hours'), solar, ['load_mw']) %}
{% set queries = {
    'series': 'select series from ' ~ ref('weather.response_series') ~ ' where shortfall is null',
    'training': 'from ' ~ metered ~ ' where load_mw + temp_c is not null',
    'weather': weather,
    'weather_days': 'from ' ~ ref('simulate.weather_days'),
    'years': 'from ' ~ ref('simulate.weather_years') ~ ' where is_drawn'
} %}
with peaks as (
    select
        series,
        month,
        list_sort(list(peak_mw)) as peaks_mw
    from {{ step('vanilla.monthly_peaks', queries, year=fold().test_year, most_shift=setting('risk.shift_days')) }}
    group by all
),

wanted as (
    {{ wanted_percentiles() }}
)

select
    'vanilla' as method,
    series,
    {{ fold().test_year }} as test_year,
    month,
    percentile,
    {{ read_at('peaks_mw', 'percentile') }} as peak_mw
from peaks
cross join wanted
