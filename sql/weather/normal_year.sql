/*
purpose: A year of normal weather by rank and average, on the standard clock. It keeps each month's mean, mean highest
    and mean lowest temperature. 29 February is an extra day that leads from 28 February into March.
grain: series, month, standard_day, standard_hour
columns:
    series
    month: The month, in local standard time.
    standard_day
    standard_hour
    temp_c
    temp_f
    dew_point_c
    wet_bulb_c
    humidity_pct
    thi_f
    wind_m_s
    total_solar_w_m2
    direct_solar_w_m2
*/
{% set scaled = ['wind_m_s', 'total_solar_w_m2', 'direct_solar_w_m2'] %}
with placed as (
    select
        series,
        month,
        pattern.standard_day,
        pattern.standard_hour,
        ranks.temp_c,
        -- The pattern's other weather is scaled to the normal: humidity within each tenth of the temperatures, so
        -- that the hottest hours are as humid as they usually are, and the rest over the month.
        {% for column in ['depression_c'] + scaled %}
            {% set over = 'over tenth' if loop.first else 'over whole' %}
            {{ weather_mean('ranks.' ~ column, over) }} * coalesce(
                pattern.{{ column }} / nullif(greatest({{ weather_mean('pattern.' ~ column, over) }}, 0), 0),
                {{ 'null' if 'solar' in column else 1 }}
            ) as {{ column }}{{ ',' if not loop.last else '' }}
        {% endfor %}
    from {{ ref('stage.normal_pattern') }} as pattern
    inner join {{ ref('weather.normal_ranks') }} as ranks using (series, month, rank)
    window
        whole as (partition by series, month),
        tenth as (partition by series, month, (rank - 1) * 10 // (24 * {{ common_days('month') }}))
),

leap_day as (
    select
        february.series,
        {% for column in ['temp_c', 'depression_c'] + scaled %}
            march.{{ column }}
            + (february.{{ column }} - march.{{ column }}) * february.standard_hour / 23 as {{ column }},
        {% endfor %}
        2 as month,
        29 as standard_day,
        february.standard_hour
    from placed as february
    inner join placed as march using (series, standard_hour)
    where february.month = 2 and february.standard_day = 28 and march.month = 3 and march.standard_day = 1
),

pressures as (
    select
        series,
        {{ exact_mean('pressure_hpa') }} as pressure_hpa
    from {{ ref('weather.series_stations') }}
    inner join {{ ref('stage.station_pressure') }} using (station)
    group by series
),

hours as (
    select
        *,
        temp_c - if(depression_c < 0, 0, depression_c) as dew_point_c,
        null::double as humidity_pct,
        null::double as wet_bulb_c
    from (
        select * from placed
        union all by name
        select * from leap_day
    )
    inner join pressures using (series)
)

select
    *,
    {{ to_fahrenheit('temp_c') }} as temp_f,
    {{ thi('temp_c', 'wet_bulb_c') }} as thi_f
from ({{ with_humidity('hours') }})
