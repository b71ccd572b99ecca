/*
purpose: The measured and predicted hours around the peak of the last test year.
*/
with peaks as (
    select
        series,
        test_year,
        hour_start_utc as peak_hour_utc
    from {{ ref('mart.backtest_hourly') }}
    where actual_mw is not null
    qualify row_number() over (partition by series order by test_year desc, actual_mw desc, hour_start_utc asc) = 1
)

select
    series,
    method,
    hour_start_utc,
    hour_start_local,
    actual_mw,
    predicted_mw
from {{ ref('mart.backtest_hourly') }}
inner join peaks using (series, test_year)
where abs(epoch(hour_start_utc - peak_hour_utc)) <= 72 * 3600 and predicted_mw is not null
order by all
