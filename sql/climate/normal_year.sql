/*
purpose: An hour of normal weather by the rank-and-average method, in standard time. Each month keeps its mean, its
    mean highest and its mean lowest temperature. 29 February is an extra day that leads from 28 February into March.
grain: series, month, standard_day, standard_hour
was: weather.normal_year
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
{% set whole = 'over (partition by series, month)' %}
{% set near = 'over (partition by series, month order by rank rows between %d preceding and %d following)' %}
with normals as (
    select
        {% for column in scaled %}
            {{ weather_mean(column) }} as {{ column }},
        {% endfor %}
        series,
        month
    from {{ ref('climate.normal_months') }}
    group by series, month
),

placed as (
    select
        series,
        month,
        pattern.standard_day,
        pattern.standard_hour,
        ranks.temp_c,
        {% for column in scaled %}
            coalesce(pattern.{{ column }} / nullif({{ weather_mean('pattern.' ~ column, whole) }}, 0), 1)
            * normals.{{ column }} as {{ column }},
        {% endfor %}
        -- Humidity is the normal for the temperature, plus the pattern's own departure. That fades out toward the
        -- hottest and coldest hours, which set the peaks and so must be as humid as they usually are.
        {{ weather_mean('ranks.depression_c', near % (6, 6)) }}
        + coalesce(pattern.depression_c - {{ weather_mean('pattern.depression_c', near % (36, 36)) }}, 0)
        * least((rank - 1) / 72, (24 * {{ common_days('month') }} - rank) / 72, 1) as depression_c
    from {{ ref('climate.normal_pattern') }} as pattern
    inner join {{ ref('climate.normal_ranks') }} as ranks using (series, month, rank)
    inner join normals using (series, month)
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
        {{ exact_sum('weight * ' ~ station_pressure_hpa()) }} as pressure_hpa
    from {{ ref('climate.series_stations') }}
    group by series
),

all_days as (
    select * from placed
    union all by name
    select * from leap_day
),

hours as (
    select
        *,
        temp_c - if(depression_c < 0, 0, depression_c) as dew_point_c,
        null::double as humidity_pct,
        null::double as wet_bulb_c
    from all_days
    inner join pressures using (series)
)

select
    *,
    {{ to_fahrenheit('temp_c') }} as temp_f,
    {{ thi('temp_c', 'wet_bulb_c') }} as thi_f
from ({{ with_humidity('hours') }})
