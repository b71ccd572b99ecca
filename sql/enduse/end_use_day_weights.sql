/*
purpose: How a day's cooling energy depends on the degree sums of that day and the two before, as the meters show.
    An end use with under 20 warm days has no rows.
grain: end_use, days_before
published_as: mart.end_use_day_weights
columns:
    end_use
    days_before tinyint: 0 for the day itself, 1 or 2.
    weight double: The day's weight. None is negative, and the three sum to 1.
    std_error: Its standard error, allowing for runs of like days.
    days integer: The station-days fitted.
*/
{% set days %}
    select
        end_use,
        station,
        meters,
        w_kwh / w_meters as kwh,
        degrees_f,
        yesterday_f,
        day_before_f
    from {{ ref('enduse.meter_day_sums') }}
    inner join {{ ref('enduse.degree_sums') }} using (station, day)
    where follows = 'cooling' and yesterday_f + day_before_f is not null
    qualify count(*) filter (degrees_f > 0) over (partition by end_use) >= 20
    order by end_use, station, day
{% endset %}
select * from {{ step('lags.fit_day_weights', {'days': days}) }}
