/*
purpose: A point on a month's normal temperature duration curve. Each year's hours are ranked, then averaged by rank,
    so rank 1 is the mean of the years' coldest hours. A month with a gap or a leap day is read at evenly spaced
    ranks.
grain: series, month, rank
joins: as_written
batches: climate.series_stations.series
was: weather.normal_ranks
columns:
    series
    month
    rank smallint: 1 for the coldest of the month's hours in a common year.
    temp_c
    depression_c double: The mean of dry bulb less dew point in the hours of that rank.
*/
with weather as (
    select *
    from {{ ref('climate.series_hourly') }}
    inner join {{ ref('climate.standard_hours') }} using (hour_start_utc)
    where temp_c is not null
),

months as materialized (
    select
        *,
        row_number() over (order by series, year, month)::integer as month_id,
        24 * {{ common_days('month') }} as ranks
    from {{ ref('climate.normal_months') }}
    where {{ in_batch('series') }}
),

hours as (
    select
        month_id,
        temp_c,
        temp_c - dew_point_c as depression_c,
        row_number() over (partition by month_id order by temp_c, hour_start_utc) - 1 as place
    from weather
    inner join months using (series, year, month)
),

lengths as (
    select distinct
        hours,
        ranks
    from months
),

readings as (
    select
        hours,
        ranks,
        rank,
        round((rank - 1) * (hours - 1) / (ranks - 1))::bigint as place
    from lengths
    inner join range(1, 745) as each_rank (rank) on lengths.ranks >= each_rank.rank
)

select
    series,
    month,
    rank,
    {{ weather_mean('temp_c') }} as temp_c,
    {{ weather_mean('depression_c') }} as depression_c
from hours
inner join months using (month_id)
inner join readings using (hours, ranks, place)
group by series, month, rank
