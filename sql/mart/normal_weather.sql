/*
purpose: A month's normal temperatures, with the years that were averaged.
grain: series, month
columns:
    series
    month
    mean_c
    mean_high_c double: The mean daily high.
    mean_low_c double: The mean daily low.
    highest_c double: The month's highest temperature, in the mean of the years.
    lowest_c double: Its lowest, likewise.
    mean_f
    mean_high_f double: The mean daily high.
    mean_low_f double: The mean daily low.
    highest_f double: The month's highest temperature, in the mean of the years.
    lowest_f double: Its lowest, likewise.
    record_years
    first_record_year
    last_record_year
*/
select
    months.series,
    months.month,
    {% for name in ('mean', 'mean_high', 'mean_low', 'highest', 'lowest') %}
        {{ weather_mean('months.' ~ name ~ '_c') }} as {{ name }}_c,
        {{ to_fahrenheit(weather_mean('months.' ~ name ~ '_c')) }} as {{ name }}_f,
    {% endfor %}
    count(*) as record_years,
    min(months.year) as first_record_year,
    max(months.year) as last_record_year
from {{ ref('climate.series_monthly') }} as months
where months.is_normal
group by months.series, months.month
