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
{% set hours %}
    select * from ({{ past_hours('raw.layer_factors', 'true') }})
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
with factors as (
    select * from ({{ temperature_factors(warmed, 'climate_year, day, hour_of_day', 'climate_year, day') }})
    union all
    select
        series,
        array_name,
        0 as climate_year,
        day,
        hour_of_day,
        output
    from ({{ solar_output(hours, solar_arrays(), 'raw.layer_profiles') }})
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
