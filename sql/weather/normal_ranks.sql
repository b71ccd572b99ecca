/*
purpose: Each month's normal duration curve: every year's hours ranked by temperature, and averaged by rank. A month
    with a gap or a leap day is read at evenly spaced ranks, from its coldest hour to its hottest.
grain: series, month, rank
columns:
    series
    month
    rank smallint: 1 for the coldest of the month's hours in a common year.
    temp_c
    depression_c double: The mean of dry bulb less dew point in the hours of that rank.
    wind_m_s
    total_solar_w_m2
    direct_solar_w_m2
*/
{% set carried = ['depression_c', 'wind_m_s', 'total_solar_w_m2', 'direct_solar_w_m2'] %}
with ranked as (
    select
        *,
        temp_c - dew_point_c as depression_c,
        24 * {{ common_days('month') }} as ranks,
        row_number() over (partition by series, year, month order by temp_c, hour_start_utc) - 1 as place
    from {{ standard_weather_hours() }}
    inner join {{ ref('weather.normal_months') }} using (series, year, month)
),

-- Each hour serves the ranks that lie nearest to it: one as a rule, and at times none or two.
spread as (
    select
        *,
        1 + unnest(range(
            greatest(ceil((place - 0.5::double) * (ranks - 1) / (hours - 1)), 0)::integer,
            least(ceil((place + 0.5::double) * (ranks - 1) / (hours - 1)), ranks)::integer
        )) as rank
    from ranked
)

select
    series,
    month,
    rank,
    {% for column in carried %}
        {{ weather_mean(column) }} as {{ column }},
    {% endfor %}
    {{ weather_mean('temp_c') }} as temp_c
from spread
group by series, month, rank
