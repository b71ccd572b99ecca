/*
purpose: Each month's mean load, and the decomposition's trend through it.
*/
with months as (
    select
        series,
        date_trunc('month', hour_start_local)::date as month,
        avg(load_mw) as load_mw,
        make_timestamp(avg(epoch_us(hour_start_utc))::bigint) as middle_utc
    from {{ ref('core.load_hourly') }}
    where is_fitted and load_mw is not null
    group by all
),

pieces as (
    {{ trend_pieces(ref('shape.trend')) }}
)

select
    months.series,
    month,
    load_mw,
    trend_mw * exp(rate * epoch(middle_utc - start_utc) / 3600 / 8766) as trend_mw,
    growth_pct,
    {{ is_weather_removed(has('shape.weather_factor') and ref('shape.weather_factor'), 'months.series') }}
        as is_weather_removed
from months
inner join pieces on months.series = pieces.series and middle_utc >= from_utc and middle_utc < until_utc
inner join {{ ref('mart.decomposition_fit') }} as fits on months.series = fits.series
order by all
