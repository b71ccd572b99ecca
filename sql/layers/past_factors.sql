/*
purpose: The layers' factors on each past day that a draw can reach. Those that follow temperature are warmed with it.
grain: series, factor, climate_year, day
was: risk.factors
columns:
    series
    factor varchar: The factor, as in layers.factors.
    climate_year integer: The forecast year to which the weather was warmed; 0 for solar.
    day
    factors float[]: By hour of the day.
*/
{% set layers = with_series(ref('raw.layer_factors'), ref('core.layer_series')) %}
{% set weather = ref('climate.series_hourly') if has('climate.series_hourly') else none %}
{% set profiles = ref('raw.layer_profiles') if has('raw.layer_profiles') else none %}
{% set arrays %}
    select *, factor as array_name from {{ ref('layers.factors') }} where layer_kind = 'solar'
{% endset %}
{% set hours %}
    select * from ({{ layer_hours(layers, ref('core.calendar_hour'), weather) }})
    semi join (select series, source_day as day from {{ ref('simulate.weather_days') }}) using (series, day)
{% endset %}
{% set warmed %}
    select
        series, climate_year, day, hour_of_day,
        temp_c + warming_c_per_decade / 10 * ((make_date(climate_year, 1, 1) - day) / 365.25 + 0.5) as temp_c
    from ({{ hours }})
    inner join {{ ref('simulate.warming') }} using (series)
    inner join (select distinct series, climate_year from {{ ref('simulate.weather_shares') }}) using (series)
{% endset %}
{% set day_keys = 'climate_year, day' %}
with factors as (
    select *
    from ({{ factors_by_temperature(ref('layers.factors'), warmed, day_keys ~ ', hour_of_day', day_keys) }})
    union all
    select
        series,
        array_name,
        0 as climate_year,
        day,
        hour_of_day,
        output
    from ({{ array_output(hours, arrays, profiles) }})
    inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
)

select
    series,
    factor,
    climate_year,
    day,
    {{ day_list('factor_value') }} as factors
from factors
group by all
