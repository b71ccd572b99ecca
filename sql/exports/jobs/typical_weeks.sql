/*
purpose: A week for each local month, in two forms that both keep its energy. One is the mean of each hour of the
    week. The other deals the month's sorted hours out in the order of those means, and so keeps its duration curve.
*/
with month_hours as (
    select
        series,
        year,
        month(hour_start_local) as month,
        24 * dayofweek(hour_start) + hour(hour_start) as hour_of_week,
        load_mw
    from chosen
),

means as (
    select
        series,
        year,
        month,
        hour_of_week,
        count(*) as hours,
        {{ exact_mean('load_mw') }} as mean_mw,
        max(load_mw) as highest_mw
    from month_hours
    group by all
),

places as (
    select
        *,
        row_number() over (partition by series, year, month order by mean_mw, hour_of_week) as place
    from month_hours
    inner join means using (series, year, month, hour_of_week)
),

sorted as (
    select
        series,
        year,
        month,
        load_mw as sorted_mw,
        row_number() over (partition by series, year, month order by load_mw) as place
    from month_hours
)

select
    series,
    year,
    month,
    hour_of_week,
    hour_of_week // 24 as day_of_week,
    hour_of_week % 24 as hour_of_day,
    hours,
    round(mean_mw, 6) as load_mw,
    round({{ exact_mean('sorted_mw') }}, 6) as ranked_mw,
    round(max(highest_mw), 6) as highest_mw
from places
inner join sorted using (series, year, month, place)
group by series, year, month, hour_of_week, hours, mean_mw
