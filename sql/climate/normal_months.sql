/*
purpose: A past month that the normal year is made from. It lies in the years of the normals, and has a temperature in
    90% of its hours. A series that lacks one of the twelve months has no rows.
grain: series, year, month
joins: as_written
was: weather.normal_months
columns:
    series
    year
    month
    hours: The hours that have a temperature.
    wind_m_s: The mean wind speed.
    total_solar_w_m2: The mean total solar radiation.
    direct_solar_w_m2: The mean direct solar radiation.
    is_typical boolean: Whether it sets the order of the normal month's hours. It is the year in which the month's
        daily range, hottest and coldest day, and drift are most usual, over all series together.
*/
{% set others = ['wind_m_s', 'total_solar_w_m2', 'direct_solar_w_m2'] %}
with weather as (
    select *
    from {{ ref('climate.series_hourly') }}
    inner join {{ ref('climate.standard_hours') }} using (hour_start_utc)
    where temp_c is not null
),

days as (
    select
        series,
        year,
        month,
        standard_day,
        count(*) as hours,
        count(dew_point_c) + count(wind_m_s) + count(total_solar_w_m2) + count(direct_solar_w_m2) as others,
        {% for column in others %}
            {{ weather_mean(column) }} as {{ column }},
        {% endfor %}
        {{ weather_mean('temp_c') }} as mean_c,
        max(temp_c) - min(temp_c) as range_c
    from weather
    group by series, year, month, standard_day
),

-- The traits are scaled by the days' spread, because the normal values replace a month's own level and spread.
months as (
    select
        series,
        year,
        month,
        sum(hours) as month_hours,
        round(sum(others) / month_hours) as variables,
        {% for column in others %}
            {{ weather_mean(column) }} as {{ column }},
        {% endfor %}
        {{ weather_mean('mean_c') }} as level,
        sqrt(greatest({{ exact_mean('mean_c * mean_c') }} - level * level, 0.01)) as spread,
        spread / greatest({{ weather_mean('range_c') }}, 0.1) as swing,
        (max(mean_c) - level) / spread as heat,
        (level - min(mean_c)) / spread as cold,
        ({{ weather_mean('mean_c * standard_day') }} - level * avg(standard_day)) / spread as drift
    from days
    group by series, year, month
    having month_hours >= 0.9 * 24 * day(last_day(make_date(year, month, 1)))
    qualify {{ is_normal_year('series, month') }}
),

traits as (
    select
        *,
        value - {{ weather_mean('value', 'over (partition by series, month, trait)') }} as deviation
    from (unpivot months on swing, heat, cold, drift into name trait value value)
),

scaled as (
    select
        *,
        deviation * deviation
        / (1e-9 + {{ weather_mean('deviation * deviation', 'over (partition by series, month, trait)') }}) as oddness
    from traits
),

years as (
    select
        year,
        month,
        count(*) as coverage,
        -- The daily range counts most, because degree days follow from it.
        {{ weather_mean("oddness * if(trait = 'swing', 4, 1)") }} as oddness
    from scaled
    group by year, month
)

select
    series,
    year,
    month,
    month_hours as hours,
    {{ others | join(', ') }},
    row_number() over (
        partition by series, month order by variables desc, coverage desc, oddness asc, year desc
    ) = 1 as is_typical
from months
inner join years using (year, month)
qualify count(distinct month) over (partition by series) = 12
