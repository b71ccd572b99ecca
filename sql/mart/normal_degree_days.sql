/*
purpose: A month's normal degree days: the mean of past years' degree days, not the degree days of the mean
    temperature.
grain: series, month, degree_kind, degree_unit, degree_base
columns:
    series
    month
    degree_kind
    degree_unit
    degree_base
    degree_days double: The normal in a common year.
    daily_degree_days double: The same per day. Multiply it by 29 for February of a leap year.
    record_years
    first_record_year
    last_record_year
*/
select
    series,
    month,
    degree_kind,
    degree_unit,
    degree_base,
    {{ weather_mean('totals.degree_days / day(last_day(make_date(year, month, 1)))') }} as daily_degree_days,
    daily_degree_days * {{ common_days('month') }} as degree_days,
    count(*) as record_years,
    min(year) as first_record_year,
    max(year) as last_record_year
from {{ ref('mart.monthly_degree_days') }} as totals
inner join {{ ref('climate.series_monthly') }} using (series, year, month)
where is_normal
group by series, month, degree_kind, degree_unit, degree_base
