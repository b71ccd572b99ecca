/*
purpose: An hour of the normal year, with its rank in the month from cold to hot, and the humidity, wind and sun that
    go with it.
grain: series, month, standard_day, standard_hour
joins: as_written
was: stage.normal_pattern
columns:
    series
    month
    standard_day
    standard_hour
    rank smallint: 1 for the month's coldest hour.
    depression_c double: Dry bulb less dew point.
    wind_m_s
    total_solar_w_m2
    direct_solar_w_m2
*/
{% set is_typical = setting('climate.normal_pattern') == 'typical' %}
{% set columns = ['warmth', 'depression_c', 'wind_m_s', 'total_solar_w_m2', 'direct_solar_w_m2'] %}
with weather as (
    select *
    from {{ ref('climate.series_hourly') }}
    inner join {{ ref('climate.standard_hours') }} using (hour_start_utc)
    where temp_c is not null
),

months as (
    select * from {{ ref('climate.normal_months') }}
    where is_typical or not {{ is_typical }}
),

hours as (
    select
        *,
        temp_c - dew_point_c as depression_c,
        {% if is_typical %}
            temp_c as warmth
        {% else %}
            (rank() over (partition by series, year, month order by temp_c) - 1) / (hours - 1)
            + (count(*) over (partition by series, year, month, temp_c) - 1) / (hours - 1) / 2 as warmth
        {% endif %}
    from weather
    inner join months using (series, year, month)
),

means as (
    select
        {% for column in columns %}
            {{ weather_mean(column) }} as {{ column }},
        {% endfor %}
        series,
        month,
        standard_day,
        standard_hour
    from hours
    group by series, month, standard_day, standard_hour
),

normal_months as (
    select distinct
        series,
        month
    from months
),

grid as (
    select
        series,
        month,
        month_hours.each_hour,
        each_hour // 24 + 1 as standard_day,
        each_hour % 24 as standard_hour
    from normal_months
    cross join range(744) as month_hours (each_hour)
    where each_hour < 24 * {{ common_days('month') }}
),

-- A missing hour takes the month's mean for its time of day.
filled as (
    select
        {% for column in columns %}
            coalesce(means.{{ column }}, {{ weather_mean('means.' ~ column, 'over alike') }}) as {{ column }},
        {% endfor %}
        grid.*
    from grid
    left join means using (series, month, standard_day, standard_hour)
    window alike as (partition by grid.series, grid.month, grid.standard_hour)
),

ends as (
    select
        series,
        month,
        {{ weather_mean('warmth') }} as level,
        arg_min(warmth, each_hour) as first_warmth,
        arg_max(warmth, each_hour) as last_warmth
    from filled
    group by series, month
),

normal_means as (
    select
        series,
        month,
        {{ weather_mean('temp_c') }} as normal_c
    from {{ ref('climate.normal_ranks') }}
    group by series, month
),

normal_ends as (
    select
        *,
        normal_c - level + first_warmth as first_c,
        normal_c - level + last_warmth as last_c
    from ends
    inner join normal_means using (series, month)
),

-- Typical months come from different years. Each is bent over its first and last day to meet its neighbours half way.
joins as (
    select
        this.series,
        this.month,
        if({{ is_typical }}, (earlier.last_c - this.first_c) / 2, 0) as first_bend,
        if({{ is_typical }}, (later.first_c - this.last_c) / 2, 0) as last_bend
    from normal_ends as this
    inner join normal_ends as earlier on this.series = earlier.series and this.month = earlier.month % 12 + 1
    inner join normal_ends as later on this.series = later.series and later.month = this.month % 12 + 1
)

select
    *,
    row_number() over (
        partition by series, month
        order by
            warmth + first_bend * greatest(1 - each_hour / 24, 0)
            + last_bend * greatest(1 - (24 * {{ common_days('month') }} - 1 - each_hour) / 24, 0),
            each_hour
    ) as rank
from filled
inner join joins using (series, month)
